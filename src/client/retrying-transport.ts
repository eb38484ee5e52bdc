import type { StreamResponse, Transport } from "@connectrpc/connect";
import type {
  SynthesizeSpeechRequest,
  SynthesizeSpeechResponse,
} from "../gen/riva/proto/riva_tts_pb.ts";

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

type NextLeg = (signal: AbortSignal | undefined) => Promise<Leg>;

/** AudioEncoding.LINEAR_PCM. Importing it would bring protobuf onto the first screen. */
const LINEAR_PCM = 1;

/**
 * Makes each call on the leg that its plan gives, and again on the next if that fails. `plan` is
 * called once for each call. A stream of requests cannot be made again.
 */
export function createRetryingTransport(plan: () => NextLeg): Transport {
  return {
    async unary(method, signal, timeoutMs, header, input) {
      const tries = attempt(
        plan(),
        signal,
        () => true,
        async function* (transport, either) {
          yield await transport.unary(method, either, timeoutMs, header, input);
        },
      );
      for await (const response of tries) return response;
      throw new Error("A unary call gave no response.");
    },

    async stream(method, signal, timeoutMs, header, input) {
      const isSingle = method.methodKind === "server_streaming";
      const request = isSingle ? (await input[Symbol.asyncIterator]().next()).value : undefined;
      const delivered: (string | undefined)[] = [];
      const mayRepeat = () => isSingle && !delivered.includes(undefined);
      let head: StreamResponse<typeof method.input, typeof method.output> | undefined;
      const messages = attempt(plan(), signal, mayRepeat, async function* (transport, either) {
        const requests = isSingle ? prepend({ value: request }) : input;
        head = await transport.stream(method, either, timeoutMs, header, requests);
        if (!isSingle) return yield* head.message;
        let index = 0;
        for await (const message of head.message) {
          const landmark = landmarkOf(request, message);
          if (index++ === delivered.length) {
            delivered.push(landmark);
            yield message;
          } else if (landmark !== delivered[index - 1]) {
            throw new Error("The server stopped half-way, and this device cannot take over there.");
          }
        }
      });
      const first = await messages.next();
      return { ...(head as NonNullable<typeof head>), message: prepend(first, messages) };
    },
  };
}

async function* attempt<T>(
  nextLeg: NextLeg,
  signal: AbortSignal | undefined,
  mayRepeat: () => boolean,
  run: (transport: Transport, signal: AbortSignal) => AsyncIterable<T>,
): AsyncGenerator<T> {
  for (;;) {
    const leg = await nextLeg(signal);
    // A caller that cancels need not read on, and then `finally` never runs.
    const release = () => leg.release?.();
    signal?.addEventListener("abort", release);
    try {
      return yield* run(leg.transport, AbortSignal.any(signal ? [signal, leg.lost] : [leg.lost]));
    } catch (thrown) {
      if (signal?.aborted) throw thrown;
      const error = leg.lost.aborted ? leg.lost.reason : thrown;
      if (!mayRepeat()) throw error;
      await leg.recover(error);
    } finally {
      signal?.removeEventListener("abort", release);
      release();
    }
  }
}

/**
 * Speech that breaks off is made again from the start, less the responses that were delivered. That
 * is only right for plain samples, and if both backends had come to the same words by each response.
 */
function landmarkOf(request: unknown, response: unknown): string | undefined {
  const { encoding } = Object(request) as Partial<SynthesizeSpeechRequest>;
  if (encoding !== LINEAR_PCM) return undefined;
  return (response as SynthesizeSpeechResponse).meta?.processedText ?? "";
}

async function* prepend<T>(first: IteratorResult<T>, rest: AsyncIterable<T> | T[] = []) {
  if (first.done) return;
  yield first.value;
  yield* rest;
}
