import type {
  StreamingRecognizeRequest,
  StreamingRecognizeResponse,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { shuttingDown } from "./admission.ts";

type AudioCall<Request, Response> = (
  requests: AsyncIterable<Request>,
  signal: AbortSignal,
) => AsyncIterable<Response>;

export type Recognise = AudioCall<StreamingRecognizeRequest, StreamingRecognizeResponse>;

/** How long a speaker gets to finish the sentence. */
const GRACE_MS = 8000;
/** A client that sends nothing for this long is not in the middle of one. */
const PAUSE_MS = 1000;

/** Recognition's or speech translation's. Only the first has `streamingConfig`. */
interface AudioRequest {
  readonly streamingRequest: StreamingRecognizeRequest["streamingRequest"] | { case: "config" };
}

/** Speech has no results, and is only ever made from a final. */
interface AudioResponse {
  readonly $typeName: string;
  readonly results?: StreamingRecognizeResponse["results"];
}

/**
 * Once `draining` aborts, lets the open utterance run to its end, then half-closes the stream so
 * that all audio taken gets its final. UNAVAILABLE follows, on which clients open a new stream.
 */
export function endingOnDrain<Request extends AudioRequest, Response extends AudioResponse>(
  recognise: AudioCall<Request, Response>,
  draining: AbortSignal,
): AudioCall<Request, Response> {
  return async function* (requests, signal) {
    const input = new CuttableInput(requests);
    const windDown = () => input.windDown();
    draining.addEventListener("abort", windDown);
    try {
      for await (const response of recognise(input.read(), signal)) {
        yield response;
        if (!draining.aborted || input.state !== "open") continue;
        if (response.results?.every((result) => !result.isFinal)) continue;
        // This client sends unsettled audio again elsewhere, which is better than a word cut in two.
        if (input.clientKeepsAudio) throw shuttingDown();
        input.cut();
      }
      if (input.state === "cut") throw shuttingDown();
    } catch (error) {
      // A file that the cut left unfinished is not the client's fault.
      throw input.state === "cut" ? shuttingDown() : error;
    } finally {
      draining.removeEventListener("abort", windDown);
      input.cut();
    }
  };
}

class CuttableInput<Request extends AudioRequest> {
  state: "open" | "ended" | "cut" = "open";
  clientKeepsAudio = false;
  #stopWaiting?: () => void;
  #grace?: NodeJS.Timeout;
  #pause?: NodeJS.Timeout;

  constructor(readonly requests: AsyncIterable<Request>) {}

  async *read(): AsyncGenerator<Request> {
    const source = this.requests[Symbol.asyncIterator]();
    while (this.state === "open") {
      const request = await new Promise<Request | undefined>((take, fail) => {
        this.#stopWaiting = () => take(undefined);
        source.next().then(({ value }) => take(value), fail);
      });
      if (!request) break;
      const { streamingRequest } = request;
      if (streamingRequest.case === "streamingConfig") {
        const custom = streamingRequest.value.config?.customConfiguration;
        this.clientKeepsAudio = custom?.["rivulet.progress"] === "true";
      }
      this.#pause?.refresh();
      yield request;
    }
    if (this.state === "open") this.state = "ended";
  }

  windDown(): void {
    this.#grace = setTimeout(() => this.cut(), GRACE_MS);
    this.#pause = setTimeout(() => this.cut(), PAUSE_MS);
  }

  cut(): void {
    if (this.state === "open") this.state = "cut";
    clearTimeout(this.#grace);
    clearTimeout(this.#pause);
    this.#stopWaiting?.();
  }
}
