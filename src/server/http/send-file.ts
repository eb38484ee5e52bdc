import type { IncomingMessage, ServerResponse } from "node:http";
import send from "send";
import { answer } from "./exchange.ts";

export const KEEP_FOR_EVER = "public, max-age=31536000, immutable";

/** With ranges and conditional requests. `send` refuses any path that leads out of `root`. */
export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  root: string,
  encodedPath: string,
  headers: Readonly<Record<string, string>>,
): void {
  send(request, encodedPath, { root, index: false, cacheControl: false, dotfiles: "ignore" })
    .on("headers", () => {
      for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    })
    .on("directory", () => answer(response, 404, "Not found.\n"))
    .on("error", ({ status = 500, headers: reasons = {} }) => {
      if (!response.headersSent) {
        for (const name of Object.keys(headers)) response.removeHeader(name);
        for (const [name, value] of Object.entries(reasons)) response.setHeader(name, `${value}`);
      }
      answer(response, status, status === 404 ? "Not found.\n" : "The file cannot be sent.\n");
    })
    .pipe(response);
}
