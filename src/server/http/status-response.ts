import { Code } from "@connectrpc/connect";
import { createAsyncIterable, type UniversalServerResponse } from "@connectrpc/connect/protocol";
import type { Request } from "./exchange.ts";

export const SERVER_FAULT = "The server failed. Its log says where.";

/** What Connect's clients, and people, take for the same status. */
const HTTP_STATUS = { [Code.Unimplemented]: 404, [Code.Internal]: 500 };

/** A status for a request that no handler answers, in the protocol of its content type. */
export function statusResponse(
  request: Request,
  code: keyof typeof HTTP_STATUS,
  message: string,
): UniversalServerResponse {
  const type = /^application\/grpc(-web)?/.exec(request.headers["content-type"] ?? "")?.[0];
  if (!type) {
    const header = new Headers({ "content-type": "text/plain; charset=utf-8" });
    const body = createAsyncIterable([new TextEncoder().encode(`${message}\n`)]);
    return { status: HTTP_STATUS[code], header, body };
  }
  const status = { "grpc-status": String(code), "grpc-message": message };
  // Node ends every HTTP/2 response with a frame of its own, where gRPC looks for the status.
  return type === "application/grpc"
    ? { status: 200, header: new Headers({ "content-type": type }), trailer: new Headers(status) }
    : { status: 200, header: new Headers({ "content-type": type, ...status }) };
}
