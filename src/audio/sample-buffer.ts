const MIN_CAPACITY = 1 << 16;

/** The part of a stream that is still needed, addressed by samples since the stream's start. */
export class SampleBuffer {
  #samples = new Float32Array(0);
  /** The stream position of `#samples[0]`. */
  #origin = 0;
  #start = 0;
  #end = 0;

  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#end;
  }

  append(samples: Float32Array): void {
    if (this.#end + samples.length > this.#origin + this.#samples.length) {
      const kept = this.read(this.#start, this.#end);
      this.#samples = new Float32Array(Math.max(MIN_CAPACITY, 2 * (kept.length + samples.length)));
      this.#samples.set(kept);
      this.#origin = this.#start;
    }
    this.#samples.set(samples, this.#end - this.#origin);
    this.#end += samples.length;
  }

  /** A view that stays valid, since samples are never overwritten. */
  read(from: number, to: number): Float32Array {
    return this.#samples.subarray(from - this.#origin, to - this.#origin);
  }

  dropBefore(position: number): void {
    this.#start = Math.max(this.#start, position);
  }
}
