import { IncomingMessage, type RequestListener, ServerResponse } from "node:http";
import { wantsWebSocket } from "./exchange.ts";

/**
 * Node takes a request with any `Upgrade` header out of HTTP, body and all. Java's client and
 * `curl --http2` offer HTTP/2 in that way on ordinary calls, so only a WebSocket counts here.
 */
export class WebRequest extends IncomingMessage {
  get upgrade(): boolean {
    return this.method === "CONNECT" || (this.method === "GET" && wantsWebSocket(this));
  }

  set upgrade(_: boolean) {}
}

/** Sends a WebSocket's handshake the way of every request, so that the same gate can refuse it. */
export function asRequest(handler: RequestListener) {
  return (request: IncomingMessage, _: unknown, head: Buffer): void => {
    const { socket } = request;
    socket.on("error", () => socket.destroy());
    if (head.length > 0) socket.unshift(head);
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    response.assignSocket(socket);
    response.once("finish", () => socket.destroySoon());
    handler(request, response);
  };
}
