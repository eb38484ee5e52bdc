import { toBinary } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import type { StreamingRecognizeRequest } from "../../gen/riva/proto/riva_asr_pb.ts";
import { type WriteRequest, WriteRequestSchema } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import type { ByteClaim } from "../calls/admission.ts";
import { Condition } from "../condition.ts";

// bridge.proto states these three.
const MOST_WRITES_AHEAD = 256;
const HOLD_ANSWER_BYTES = 2 ** 20;
const REFUSE_BYTES = 16 * 2 ** 20;

/** About what a parsed message takes beyond its bytes, so that empty ones count too. */
const MESSAGE_OVERHEAD_BYTES = 256;

/** Puts a stream's Writes back in order, once each. */
export class WriteQueue {
  /** Every Write below this has arrived. */
  nextSequence = 0;
  readonly #writes = new Map<number, { write: WriteRequest; bytes: number }>();
  readonly #changed = new Condition();
  #nextToRead = 0;
  #waitingBytes = 0;
  /** The part of the waiting bytes that no missing Write holds up. */
  #readableBytes = 0;
  #isClosed = false;

  constructor(readonly claim: ByteClaim) {}

  /** Takes the Write at once, and resolves when there is room for more. */
  async add(write: WriteRequest, signal: AbortSignal): Promise<void> {
    const { sequence } = write;
    const isNew = sequence >= this.nextSequence && !this.#writes.has(sequence);
    if (isNew && !this.#isClosed) this.#take(write);
    await this.#changed.until(() => this.#readableBytes <= HOLD_ANSWER_BYTES, signal);
  }

  async *requests(): AsyncGenerator<StreamingRecognizeRequest> {
    for (;;) {
      await this.#changed.until(() => this.#isClosed || this.#nextToRead < this.nextSequence);
      const next = this.#writes.get(this.#nextToRead);
      if (!next) return;
      yield* next.write.requests;
      if (this.#isClosed || next.write.halfClose) return this.close();
      this.#writes.delete(this.#nextToRead++);
      this.#readableBytes -= next.bytes;
      this.#setWaitingBytes(this.#waitingBytes - next.bytes);
    }
  }

  /** Drops what waits, and ignores later Writes. */
  close(): void {
    this.#isClosed = true;
    this.#writes.clear();
    this.#readableBytes = 0;
    this.#setWaitingBytes(0);
  }

  #take(write: WriteRequest): void {
    const ahead = write.sequence - this.nextSequence;
    if (ahead > MOST_WRITES_AHEAD) {
      const message = `sequence is ${write.sequence}, over ${MOST_WRITES_AHEAD} ahead of the missing ${this.nextSequence}. Send that first.`;
      throw new ConnectError(message, Code.OutOfRange);
    }
    if ((ahead === 0 ? this.#readableBytes : this.#waitingBytes) > REFUSE_BYTES) {
      const message = `Over ${REFUSE_BYTES} bytes of this stream wait for the recogniser. Send this Write again later.`;
      throw new ConnectError(message, Code.ResourceExhausted);
    }
    const overhead = MESSAGE_OVERHEAD_BYTES * (1 + write.requests.length);
    const bytes = toBinary(WriteRequestSchema, write).length + overhead;
    this.#setWaitingBytes(this.#waitingBytes + bytes);
    this.#writes.set(write.sequence, { write, bytes });
    for (let next = this.#writes.get(this.nextSequence); next; ) {
      this.#readableBytes += next.bytes;
      next = this.#writes.get(++this.nextSequence);
    }
    this.#changed.notify();
  }

  #setWaitingBytes(bytes: number): void {
    this.claim.resize(bytes);
    this.#waitingBytes = bytes;
    this.#changed.notify();
  }
}
