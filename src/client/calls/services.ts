import type { Transport } from "@connectrpc/connect";

/** Whatever can make a call: a `RivuletClient`, a `DownloadGate`, or Node's `openServices`. */
export interface Services {
  readonly transport: Transport;
}

/** What every call takes. A call that fails rejects with a `ConnectError`, which has a gRPC code. */
export interface CallOptions {
  /** Aborting cancels the call. */
  readonly signal?: AbortSignal;
}
