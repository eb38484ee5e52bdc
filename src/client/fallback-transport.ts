import { Code, type Transport } from "@connectrpc/connect";
import type { Backend } from "./backend.ts";
import { createRetryingTransport, type Leg } from "./retrying-transport.ts";

/** The request itself is at fault, or the caller's own deadline has passed. */
const FINAL_CODES = [Code.InvalidArgument, Code.OutOfRange, Code.DeadlineExceeded];

async function fail(error: unknown): Promise<never> {
  throw (await import("./server/server-transport.ts")).withStatus(error);
}

/** Calls the server while it is usable. Where the settings allow, this device takes what it fails. */
export function createFallbackTransport(backend: Backend): Transport {
  const local: Leg = {
    transport: backend.local.transport,
    lost: new AbortController().signal,
    recover: (error) => Promise.reject(error),
  };
  return createRetryingTransport(() => {
    let hasTriedServer = false;
    return async (signal) => {
      const link = hasTriedServer ? undefined : await backend.chooseNow(signal).catch(fail);
      if (!link) return local;
      hasTriedServer = true;
      const call = link.watchCall();
      return {
        transport: link.transport,
        lost: call.signal,
        release: () => call.abort(),
        async recover(error) {
          if (FINAL_CODES.includes(Object(error).code)) throw error;
          void link.check();
          if (!backend.mayRunLocally) await fail(error);
        },
      };
    };
  });
}
