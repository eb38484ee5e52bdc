import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const SUB_PATH = "/team/rivulet/";
/** As on an old host, anything else is a plain stream of bytes. */
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface StaticHost {
  readonly url: string;
  /** Set it to send a file in some other way. */
  send(path: string, bytes: Buffer, request: IncomingMessage, response: ServerResponse): unknown;
  stop(): void;
}

/** Serves `folder` under a sub-path, with no header beyond a file's type, and nothing but GET. */
export async function startStaticHost(folder: string): Promise<StaticHost> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://host");
    const path = pathname.slice(SUB_PATH.length) || "index.html";
    const isServed = request.method === "GET" && pathname.startsWith(SUB_PATH);
    const bytes = isServed && (await readFile(join(folder, path)).catch(() => undefined));
    if (!bytes) return void response.writeHead(404).end();
    response.setHeader("content-type", TYPES[extname(path)] ?? "application/octet-stream");
    host.send(path, bytes, request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host: StaticHost = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    send: (_path, bytes, _request, response) => response.end(bytes),
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}
