import type { MessageInitShape } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import type { StreamingRecognizeResponse } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { OpenResponseSchema, WriteRequest } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ENDED_TRAILER } from "../../rpc/bridge-headers.ts";
import { type Admission, idleTooLong } from "../calls/admission.ts";
import type { Recognise } from "../calls/draining-recognition.ts";
import { Condition } from "../condition.ts";
import { WriteQueue } from "./write-queue.ts";

// bridge.proto states both.
const KEPT_RESPONSES = 1024;
const EXPIRY_MS = 30_000;

type OpenEvent = MessageInitShape<typeof OpenResponseSchema>;
type Outcome = { kind: "running" } | { kind: "ended" } | { kind: "failed"; error: ConnectError };

/** One StreamingRecognize call, which outlives the requests that feed it and read it. */
export class BridgeStream {
  readonly #writes: WriteQueue;
  readonly #responses: StreamingRecognizeResponse[] = [];
  readonly #changed = new Condition();
  readonly #cancel = new AbortController();
  readonly #idle: NodeJS.Timeout;
  #expiry: NodeJS.Timeout;
  #outcome: Outcome = { kind: "running" };
  #firstKept = 0;
  #sent = 0;
  #reader?: object;

  /** Throws if the server has no place for another stream. */
  constructor(
    recognise: Recognise,
    admission: Admission,
    readonly onForgotten: () => void,
  ) {
    const leave = admission.admit("stream");
    this.#writes = new WriteQueue(admission.claimBytes());
    const { limits } = admission;
    this.#idle = setTimeout(() => this.#stop(idleTooLong(limits)), limits.idleSeconds * 1000);
    this.#expiry = this.#expireLater();
    void this.#run(recognise).finally(leave);
  }

  get #produced(): number {
    return this.#firstKept + this.#responses.length;
  }

  async write(write: WriteRequest, signal: AbortSignal): Promise<number> {
    this.#idle.refresh();
    await this.#writes.add(write, signal);
    return this.#writes.nextSequence;
  }

  async *read(from: number, heartbeatMs: number, signal: AbortSignal): AsyncGenerator<OpenEvent> {
    if (from < this.#firstKept || from > this.#produced) {
      const message = `next_sequence is ${from}, but this stream can go on only from ${this.#firstKept} to ${this.#produced}.`;
      throw new ConnectError(message, Code.OutOfRange);
    }
    const detach = this.#attach(signal);
    const wasReplaced = () => this.#reader !== detach;
    let sequence = from;
    const hasNews = () =>
      wasReplaced() || sequence < this.#produced || this.#outcome.kind !== "running";
    try {
      yield this.#heartbeat(sequence);
      for (;;) {
        if (!(await this.#changed.until(hasNews, signal, heartbeatMs))) {
          yield this.#heartbeat(sequence);
        } else if (wasReplaced()) {
          throw new ConnectError("Another Open has taken this stream over.", Code.Aborted);
        } else if (sequence < this.#produced) {
          yield { sequence, event: { case: "response", value: this.#send(sequence++) } };
        } else if (this.#outcome.kind === "failed") {
          throw this.#outcome.error;
        } else {
          return yield { sequence, event: { case: "end", value: {} } };
        }
      }
    } finally {
      detach();
    }
  }

  forget(): void {
    this.#stop(new ConnectError("The stream was closed.", Code.Canceled));
    clearTimeout(this.#expiry);
    this.onForgotten();
  }

  async #run(recognise: Recognise): Promise<void> {
    const { signal } = this.#cancel;
    try {
      for await (const response of recognise(this.#writes.requests(), signal)) {
        signal.throwIfAborted();
        this.#responses.push(response);
        this.#idle.refresh();
        this.#changed.notify();
        await this.#changed.until(() => this.#produced - this.#sent < KEPT_RESPONSES, signal);
      }
      this.#stop();
    } catch (error) {
      this.#stop(ConnectError.from(error));
    }
  }

  #stop(error?: ConnectError): void {
    if (this.#outcome.kind !== "running") return;
    this.#outcome = error ? { kind: "failed", error: asStreamEnd(error) } : { kind: "ended" };
    clearTimeout(this.#idle);
    this.#cancel.abort(error);
    this.#writes.close();
    this.#changed.notify();
  }

  /** Makes the caller the one reader. The result both names it and ends its turn. */
  #attach(signal: AbortSignal): () => void {
    const detach = () => {
      if (this.#reader !== detach) return;
      this.#reader = undefined;
      this.#expiry = this.#expireLater();
    };
    signal.addEventListener("abort", detach);
    clearTimeout(this.#expiry);
    this.#reader = detach;
    this.#changed.notify();
    return detach;
  }

  #send(sequence: number): StreamingRecognizeResponse {
    const response = this.#responses[sequence - this.#firstKept];
    this.#sent = Math.max(this.#sent, sequence + 1);
    for (; this.#sent - this.#firstKept > KEPT_RESPONSES; this.#firstKept++)
      this.#responses.shift();
    this.#changed.notify();
    return response;
  }

  #heartbeat(sequence: number): OpenEvent {
    const value = { nextWriteSequence: this.#writes.nextSequence };
    return { sequence, event: { case: "heartbeat", value } };
  }

  #expireLater(): NodeJS.Timeout {
    return setTimeout(() => this.forget(), EXPIRY_MS).unref();
  }
}

/** Leaves out the error's own metadata, which may be an upstream server's headers. */
export function asStreamEnd({ rawMessage, code }: ConnectError): ConnectError {
  return new ConnectError(rawMessage, code, { [STREAM_ENDED_TRAILER]: "true" });
}
