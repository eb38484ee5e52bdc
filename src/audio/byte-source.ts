import { AudioError } from "./audio-error.ts";

/**
 * A parser is a generator that reads from top to bottom, and yields this when it must wait for the
 * next chunk. So no parser needs to know where the chunks were cut.
 */
export const STARVED = Symbol("starved");

export type Reading<T> = Generator<typeof STARVED, T>;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function ascii(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** The bytes of a stream that have arrived and are not yet consumed. */
export class ByteSource {
  #buffer: Uint8Array = new Uint8Array(0);
  #start = 0;
  #end = 0;
  #position = 0;
  #hasEnded = false;

  get available(): number {
    return this.#end - this.#start;
  }

  /** Bytes consumed since the start of the stream. */
  get position(): number {
    return this.#position;
  }

  /** Reads `chunk` in place if nothing else is waiting, until `detach`. */
  append(chunk: Uint8Array): void {
    if (this.available === 0) {
      [this.#buffer, this.#start, this.#end] = [chunk, 0, chunk.length];
      return;
    }
    if (this.#end + chunk.length > this.#buffer.length) this.#move(this.available + chunk.length);
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  /** Copies what is left of `chunk`, so that its owner may use it again. */
  detach(chunk: Uint8Array): void {
    if (this.#buffer === chunk) this.#move(0);
  }

  end(): void {
    this.#hasEnded = true;
  }

  /** A view, valid until the parser next waits. */
  peek(length = this.available): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#start + Math.min(length, this.available));
  }

  /** Consumes up to `length` of the bytes at hand. */
  take(length: number): Uint8Array {
    const bytes = this.peek(length);
    this.#start += bytes.length;
    this.#position += bytes.length;
    return bytes;
  }

  /** Waits for `length` bytes. False if the stream ends first. */
  *has(length: number): Reading<boolean> {
    while (this.available < length) {
      if (this.#hasEnded) return false;
      yield STARVED;
    }
    return true;
  }

  /** Waits no longer than it takes to rule `text` out. */
  *startsWith(text: string, offset = 0): Reading<boolean> {
    for (let i = 0; i < text.length; i++) {
      if (!(yield* this.has(offset + i + 1))) return false;
      if (this.#buffer[this.#start + offset + i] !== text.charCodeAt(i)) return false;
    }
    return true;
  }

  /** `part` names what is being read, for the error if the stream ends inside it. */
  *read(length: number, part: string): Reading<Uint8Array> {
    if (!(yield* this.has(length))) throw cutOff(part, length - this.available);
    return new Uint8Array(this.take(length));
  }

  /** Holds nothing of what it skips, however long that claims to be. */
  *skip(length: number, part: string): Reading<void> {
    for (let left = length; left > 0; left -= this.take(left).length) {
      if (!(yield* this.has(1))) throw cutOff(part, left);
    }
  }

  #move(spareBytes: number): void {
    const buffer = new Uint8Array(this.available + spareBytes);
    buffer.set(this.peek());
    [this.#buffer, this.#start, this.#end] = [buffer, 0, this.available];
  }
}

function cutOff(part: string, missingBytes: number): AudioError {
  return new AudioError(
    `The audio ends ${missingBytes} bytes before the end of ${part}. ` +
      "The file is cut off, or a length in it is false.",
  );
}
