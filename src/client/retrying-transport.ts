import type { Transport } from "@connectrpc/connect";

/** One try of a call. */
export interface Leg {
  readonly transport: Transport;
  /** Aborted, with the error to report, when the backend is known to be gone. */
  readonly lost: AbortSignal;
  /** Resolves if the call should be made again, and otherwise throws. */
  recover(error: unknown): Promise<void>;
  /** The try is over, however it ended. */
  release?(): void;
}

/** Called once for each call, so that it can count that call's tries. */
export type Plan = () => (signal: AbortSignal | undefined) => Promise<Leg>;

/**
 * Makes each call on the leg that the plan gives, and again on the next if that fails. A stream is
 * only made again if it has a single request and has brought no response.
 */
export function createRetryingTransport(plan: Plan): Transport {
  async function call<T>(
    signal: AbortSignal | undefined,
    mayRepeat: boolean,
    make: (leg: Leg, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    for (const nextLeg = plan(); ; ) {
      const leg = await nextLeg(signal);
      try {
        return await make(leg, AbortSignal.any(signal ? [signal, leg.lost] : [leg.lost]));
      } catch (thrown) {
        const error = explain(leg, thrown);
        leg.release?.();
        if (signal?.aborted || !mayRepeat) throw error;
        await leg.recover(error);
      }
    }
  }

  return {
    unary: (method, signal, timeoutMs, header, input) =>
      call(signal, true, async (leg, either) => {
        const response = await leg.transport.unary(method, either, timeoutMs, header, input);
        leg.release?.();
        return response;
      }),

    async stream(method, signal, timeoutMs, header, input) {
      const mayRepeat = method.methodKind === "server_streaming";
      const requests = mayRepeat ? await replayable(input) : input;
      return call(signal, mayRepeat, async (leg, either) => {
        const response = await leg.transport.stream(method, either, timeoutMs, header, requests);
        const messages = response.message[Symbol.asyncIterator]();
        const first = await messages.next();
        return { ...response, message: resume(leg, first, messages) };
      });
    },
  };
}

function explain(leg: Leg, error: unknown): unknown {
  return leg.lost.aborted ? leg.lost.reason : error;
}

async function replayable<T>(items: AsyncIterable<T>): Promise<AsyncIterable<T>> {
  const kept: T[] = [];
  for await (const item of items) kept.push(item);
  return {
    async *[Symbol.asyncIterator]() {
      yield* kept;
    },
  };
}

async function* resume<T>(leg: Leg, first: IteratorResult<T>, rest: AsyncIterator<T>) {
  try {
    for (let next = first; !next.done; next = await rest.next()) yield next.value;
  } catch (error) {
    throw explain(leg, error);
  } finally {
    leg.release?.();
  }
}
