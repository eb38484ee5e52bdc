const WINDOW_SECONDS = 0.005;

/** The outline of audio that arrives in chunks, cheap to draw at any width. */
export class Peaks {
  readonly #windowSamples: number;
  readonly #peaks: number[] = [];
  #sampleCount = 0;

  constructor(sampleRateHz: number) {
    this.#windowSamples = Math.round(sampleRateHz * WINDOW_SECONDS);
  }

  push(samples: Float32Array): void {
    for (const sample of samples) {
      const window = Math.floor(this.#sampleCount++ / this.#windowSamples);
      this.#peaks[window] = Math.max(this.#peaks[window] ?? 0, Math.abs(sample));
    }
  }

  /** The highest level, from 0 to 1, in each of `count` equal stretches. */
  bars(count: number): number[] {
    const step = this.#peaks.length / count;
    return Array.from({ length: count }, (_, bar) =>
      this.#peaks
        .slice(Math.floor(bar * step), Math.ceil((bar + 1) * step))
        .reduce((highest, peak) => Math.max(highest, peak), 0),
    );
  }
}
