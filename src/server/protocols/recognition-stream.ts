import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import {
  type StreamingRecognitionConfigSchema,
  type StreamingRecognitionResult,
  type StreamingRecognizeRequest,
  StreamingRecognizeRequestSchema,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { endingOnDrain, type Recognise } from "../calls/draining-recognition.ts";
import { Condition } from "../condition.ts";
import type { EventSocket } from "./event-socket.ts";
import { FieldError } from "./refusal.ts";
import type { Host } from "./route.ts";

export type StreamConfig = MessageInitShape<typeof StreamingRecognitionConfigSchema>;

export interface ResultListener {
  onResult(result: StreamingRecognitionResult): Promise<void>;
  /** The stream has failed, and the session ends once this is done. */
  onFailure?(): Promise<void>;
}

/** One call of `StreamingRecognize`, fed by the events of a WebSocket. If it fails, so does that. */
export class RecognitionStream {
  readonly #stopped = new AbortController();
  readonly #changed = new Condition();
  readonly #finished: Promise<void>;
  #next: StreamingRecognizeRequest | "end" | undefined;

  constructor(
    private readonly socket: EventSocket,
    { backend, admission }: Host,
    config: StreamConfig,
    listener: ResultListener,
  ) {
    const { signal } = this.#stopped;
    const stop = () => this.#stopped.abort(socket.signal.reason);
    socket.signal.addEventListener("abort", stop);
    // The config goes in behind the draining, which takes a caller that asks for progress for one
    // that will send its audio again.
    const recognise: Recognise = endingOnDrain(
      (audio) => backend.streamingRecognize(configured(config, audio), signal),
      admission.draining,
    );
    const run = async () => {
      try {
        for await (const { results } of recognise(this.#requests(), signal)) {
          for (const result of results) await listener.onResult(result);
        }
        if (this.#next !== "end") {
          throw new ConnectError("Recognition ended before the audio did.", Code.Unavailable);
        }
      } catch (error) {
        if (signal.aborted) return;
        await listener.onFailure?.().catch(() => {});
        socket.fail(error);
      } finally {
        socket.signal.removeEventListener("abort", stop);
      }
    };
    this.#finished = run();
  }

  /** Resolves once the call has taken the audio, so a fast sender is held back. */
  async write(audio: Uint8Array, runtimeConfig: Record<string, string> = {}): Promise<void> {
    const streamingRequest = { case: "audioContent" as const, value: audio };
    this.#offer(create(StreamingRecognizeRequestSchema, { streamingRequest, runtimeConfig }));
    await this.#changed.until(() => this.#next === undefined, this.socket.signal);
  }

  /** Resolves once all audio has had its final results. */
  async end(): Promise<void> {
    this.#offer("end");
    await this.#finished;
    this.socket.signal.throwIfAborted();
  }

  /** Drops the audio that has no result yet. */
  async cancel(): Promise<void> {
    this.#stopped.abort();
    await this.#finished;
  }

  #offer(next: StreamingRecognizeRequest | "end"): void {
    this.#next = next;
    this.#changed.notify();
  }

  async *#requests(): AsyncGenerator<StreamingRecognizeRequest> {
    for (;;) {
      await this.#changed.until(() => this.#next !== undefined, this.#stopped.signal);
      const next = this.#next;
      if (typeof next !== "object") return;
      this.#next = undefined;
      this.#changed.notify();
      yield next;
    }
  }
}

async function* configured(value: StreamConfig, audio: AsyncIterable<StreamingRecognizeRequest>) {
  const streamingRequest = { case: "streamingConfig" as const, value };
  yield create(StreamingRecognizeRequestSchema, { streamingRequest });
  yield* audio;
}

/** The audio of an `input_audio_buffer.append` event. Node would skip over what is not base64. */
export function readAudio(audio: unknown): Uint8Array {
  if (typeof audio === "string" && !/[^\w+/=\s-]/.test(audio)) return Buffer.from(audio, "base64");
  throw new FieldError("audio", "audio must be a string of base64.");
}
