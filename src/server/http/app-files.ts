import { existsSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.ts";
import { acceptsEncoding, pathOf } from "./exchange.ts";
import { KEEP_FOR_EVER, sendFile } from "./send-file.ts";

export const APP_FOLDER = join(PACKAGE_ROOT, "dist/app");

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The editors add style elements of their own.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "media-src 'self' blob:",
  // The settings take the address of any Riva server.
  "connect-src 'self' blob: http: https:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** The build leaves these forms beside each file of the types below. */
const COMPRESSED = [
  { encoding: "br", suffix: ".br" },
  { encoding: "gzip", suffix: ".gz" },
];

export const COMPRESSED_TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export function serveAppFile(request: IncomingMessage, response: ServerResponse): void {
  const path = pathOf(request) === "/" ? "/index.html" : pathOf(request);
  const headers = {
    // Vite puts a hash of the content in the name of each asset.
    "cache-control": path.startsWith("/assets/") ? KEEP_FOR_EVER : "no-cache",
    "content-security-policy": CONTENT_SECURITY_POLICY,
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": embedderPolicy(request.headers["user-agent"] ?? ""),
    "referrer-policy": "no-referrer",
    vary: "origin, accept-encoding",
  };
  const type = COMPRESSED_TYPES[extname(path)];
  const form = COMPRESSED.find(
    ({ encoding, suffix }) =>
      type && acceptsEncoding(request, encoding) && existsSync(join(APP_FOLDER, path + suffix)),
  );
  const encoded = form && { "content-type": type, "content-encoding": form.encoding };
  sendFile(request, response, APP_FOLDER, path + (form?.suffix ?? ""), { ...headers, ...encoded });
}

/**
 * Either value isolates the page, which WebAssembly threads need. Only `credentialless` lets it
 * tell a server that lacks CORS from one that is down, and Safari does not have it.
 */
function embedderPolicy(userAgent: string): string {
  const isSafari = userAgent.includes("Safari/") && !userAgent.includes("Chrome/");
  return isSafari ? "require-corp" : "credentialless";
}
