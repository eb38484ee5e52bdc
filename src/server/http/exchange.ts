import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";

export type Request = IncomingMessage | Http2ServerRequest;
export type Response = ServerResponse | Http2ServerResponse;

export function pathOf(request: Request): string {
  return (request.url ?? "/").split("?", 1)[0];
}

export function wantsWebSocket({ headers }: Request): boolean {
  return (
    headers.upgrade?.toLowerCase() === "websocket" && /upgrade/i.test(headers.connection ?? "")
  );
}

export function answer(
  response: Response,
  status: number,
  body: string,
  contentType = "text/plain; charset=utf-8",
): void {
  if (response.headersSent) return void response.destroy();
  response.statusCode = status;
  response.setHeader("content-type", contentType);
  response.setHeader("cache-control", "no-store");
  response.end(body);
}

export function acceptsEncoding({ headers }: IncomingMessage, encoding: string): boolean {
  return String(headers["accept-encoding"])
    .split(/\s*,\s*/)
    .includes(encoding);
}
