import { randomUUID } from "node:crypto";
import type { Request, Response } from "./exchange.ts";

const REQUEST_ID = /^[\w.-]{1,64}$/;

/** The caller's `x-request-id`, or a new one. It goes back in the same header. */
export function assignRequestId(request: Request, response: Response): string {
  const given = String(request.headers["x-request-id"] ?? "");
  const requestId = REQUEST_ID.test(given) ? given : randomUUID();
  response.setHeader("x-request-id", requestId);
  return requestId;
}
