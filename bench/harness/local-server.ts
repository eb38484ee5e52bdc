import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import type { OnClose } from "./closing.ts";

/** Serves on a free port of the loopback interface, and gives the address. */
export async function serveLocally(listener: RequestListener, onClose: OnClose): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onClose(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
