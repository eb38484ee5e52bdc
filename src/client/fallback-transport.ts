import { Code, type Transport } from "@connectrpc/connect";
import type { Backend } from "./backend.ts";
import { createRetryingTransport, type Leg } from "./retrying-transport.ts";

/** The connection broke. Behind a proxy, another replica may well take the call. */
const BROKEN_CODES = [Code.Unavailable, Code.Unknown, Code.Canceled];
/**
 * These may mean that the server cannot be used at all, which a check will show. A
 * `ServerFault` has no code.
 */
const SUSPECT_CODES = [...BROKEN_CODES, Code.Unauthenticated, Code.PermissionDenied, undefined];
const MOST_SERVER_TRIES = 2;

async function fail(error: unknown): Promise<never> {
  throw (await import("./server/server-transport.ts")).withStatus(error);
}

/**
 * Calls the server while it is usable. Where the settings allow, this device takes over a call whose
 * server has gone. What a healthy server refuses stays refused, so the chip is always true.
 */
export function createFallbackTransport(backend: Backend): Transport {
  const local: Leg = {
    transport: backend.local.transport,
    lost: new AbortController().signal,
    recover: (error) => Promise.reject(error),
  };
  return createRetryingTransport(() => {
    let serverTries = 0;
    return async (signal) => {
      const link = await backend.chooseNow(signal).catch(fail);
      if (!link) return local;
      const call = link.watchCall();
      return {
        transport: link.transport,
        lost: call.signal,
        release: () => call.abort(),
        async recover(error) {
          const { code } = Object(error);
          if (!SUSPECT_CODES.includes(code)) throw error;
          if (!call.signal.aborted) await link.check();
          const hasMoved = backend.mayRunLocally && backend.usableServer !== link;
          const mayRetry = BROKEN_CODES.includes(code) && ++serverTries < MOST_SERVER_TRIES;
          if (!hasMoved && !mayRetry) await fail(error);
        },
      };
    };
  });
}
