import { ObservableValue, waitFor } from "../../async/observable.ts";
import { BYTES_PER_SAMPLE, RECOGNITION_RATE_HZ } from "./recognition.ts";

/** A reader that is behind catches up in pieces of this size. */
const MOST_SAMPLES_PER_READ = 4 * RECOGNITION_RATE_HZ;

/** The 16-bit audio that has no final result yet. Positions count samples from the very start. */
export class AudioLog {
  readonly #changes = new ObservableValue(0);
  #chunks: { start: number; pcm: Uint8Array }[] = [];
  #start: number;
  #end: number;
  #isClosed = false;

  constructor(start = 0) {
    this.#start = start;
    this.#end = start;
  }

  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#end;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  append(pcm: Uint8Array): void {
    this.#chunks.push({ start: this.#end, pcm });
    this.#end += pcm.length / BYTES_PER_SAMPLE;
    this.#changes.set(this.#changes.get() + 1);
  }

  /** No more audio will come. */
  close(): void {
    this.#isClosed = true;
    this.#changes.set(this.#changes.get() + 1);
  }

  slice(from: number, to: number): Uint8Array {
    const bytes = new Uint8Array((to - from) * BYTES_PER_SAMPLE);
    for (let index = this.#indexAt(from); this.#chunks[index]?.start < to; index++) {
      const { start, pcm } = this.#chunks[index];
      const part = pcm.subarray(
        Math.max(0, from - start) * BYTES_PER_SAMPLE,
        (to - start) * BYTES_PER_SAMPLE,
      );
      bytes.set(part, Math.max(0, start - from) * BYTES_PER_SAMPLE);
    }
    return bytes;
  }

  /** Removes the audio before `position`, and returns it. */
  take(position: number): Uint8Array {
    const pcm = this.slice(this.#start, position);
    this.#chunks = this.#chunks.slice(this.#indexAt(position));
    this.#start = position;
    return pcm;
  }

  /** Yields whatever has gathered since the last read, until the log is closed. */
  async *readFrom(position: number, signal: AbortSignal): AsyncIterable<Uint8Array> {
    for (let next = position; ; ) {
      await waitFor(this.#changes, () => next < this.#end || this.#isClosed || undefined, signal);
      if (next === this.#end) return;
      const from = next;
      next = Math.min(this.#end, from + MOST_SAMPLES_PER_READ);
      yield this.slice(from, next);
    }
  }

  /** The last chunk that starts at or before `position`. An outage can leave very many. */
  #indexAt(position: number): number {
    let [low, high] = [0, this.#chunks.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#chunks[middle].start <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
