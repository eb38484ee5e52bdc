import type { Transport } from "@connectrpc/connect";

/** A place where Riva's services run: a server, or this device. */
export interface Backend {
  connect(): Promise<Connection>;
}

/** A backend, for the length of one attempt. */
export interface Connection {
  readonly transport: Transport;
  /** Aborted, with the error to report, when the backend is known to be gone. */
  readonly lost: AbortSignal;
  /** The attempt is over, however it ended. */
  release(): void;
}
