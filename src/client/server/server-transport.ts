import { Code, ConnectError, type Transport } from "@connectrpc/connect";
import { createGrpcWebTransport } from "@connectrpc/connect-web";
import { ServerFault, type ServerFaultKind } from "./server-fault.ts";
import { createServerFetch, type ServerFetch } from "./server-fetch.ts";

/** Any other fault may pass by itself, and is UNAVAILABLE, which callers wait out. */
const CODES: Partial<Record<ServerFaultKind, Code>> = {
  unauthorised: Code.Unauthenticated,
  rejected: Code.InvalidArgument,
  refused: Code.ResourceExhausted,
  "bad-address": Code.FailedPrecondition,
  "mixed-content": Code.FailedPrecondition,
};

/** gRPC-Web to any Riva server, with no fallback. Trouble below gRPC is named in the error. */
export function createServerTransport(address: string, token = ""): Transport {
  return transportOver(createServerFetch(address, { token }));
}

export function transportOver(serverFetch: ServerFetch): Transport {
  return createGrpcWebTransport({
    baseUrl: "",
    fetch: (path, init) =>
      serverFetch(String(path), init).catch((error) => Promise.reject(withStatus(error))),
  });
}

/** A fault as the error of a call. Any other error stays as it is. */
export function withStatus(error: unknown): unknown {
  if (!(error instanceof ServerFault)) return error;
  const code = CODES[error.kind] ?? Code.Unavailable;
  return new ConnectError(error.message, code, undefined, undefined, error);
}
