import { Code, ConnectError } from "@connectrpc/connect";
import type { ByteClaim } from "../calls/admission.ts";

/** A flag byte, whose lowest bit means compressed, and a 32-bit length. */
const PREFIX_BYTES = 5;
/** The most by which DEFLATE can shrink anything. */
const GZIP_RATIO = 1032;

/**
 * Follows a request body as it arrives. It refuses a message past the limit from its length alone,
 * and claims memory for the largest one so far: back-pressure keeps a call from holding many.
 */
export class MessageMeter {
  readonly #prefix = Buffer.alloc(PREFIX_BYTES);
  #prefixBytes = 0;
  #remainingBytes = 0;
  #receivedBytes = 0;
  #isCompressed = false;
  #claimedBytes = 0;

  constructor(
    readonly limitBytes: number,
    readonly claim: ByteClaim,
  ) {}

  /** For Connect's unary calls, whose whole body is the message. */
  expectBare(declaredBytes: number, isCompressed: boolean): void {
    this.#begin(declaredBytes, isCompressed);
    this.#remainingBytes = Number.POSITIVE_INFINITY;
  }

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      if (this.#remainingBytes > 0) {
        const bytes = Math.min(this.#remainingBytes, chunk.length - at);
        at += bytes;
        this.#remainingBytes -= bytes;
        this.#receive(bytes);
        continue;
      }
      this.#prefix[this.#prefixBytes++] = chunk[at++];
      if (this.#prefixBytes < PREFIX_BYTES) continue;
      this.#prefixBytes = 0;
      this.#begin(this.#prefix.readUInt32BE(1), (this.#prefix[0] & 1) === 1);
    }
  }

  #begin(declaredBytes: number, isCompressed: boolean): void {
    this.#check(declaredBytes);
    this.#remainingBytes = declaredBytes;
    this.#receivedBytes = 0;
    this.#isCompressed = isCompressed;
  }

  #receive(bytes: number): void {
    this.#receivedBytes += bytes;
    this.#check(this.#receivedBytes);
    const inflated = this.#receivedBytes * (this.#isCompressed ? GZIP_RATIO : 1);
    this.#claimedBytes = Math.max(this.#claimedBytes, Math.min(inflated, this.limitBytes));
    this.claim.resize(this.#claimedBytes);
  }

  #check(bytes: number): void {
    if (bytes <= this.limitBytes) return;
    const message = `A message of ${bytes} bytes is past the limit of ${this.limitBytes} (--max-message-bytes). Send long audio in pieces, with StreamingRecognize.`;
    throw new ConnectError(message, Code.ResourceExhausted);
  }
}
