import { joinSamples } from "./join.ts";

/** Half the filter's length, in samples of the lower rate. */
const HALF_WIDTH = 32;
/** About 80 dB of stop-band attenuation. */
const KAISER_BETA = 8;
/** Of the lower Nyquist frequency. The response is flat to 0.86 and shut from 1.02. */
const CUTOFF = 0.94;
/** All usual pairs of rates need fewer. Others interpolate between neighbouring phases. */
const MAX_PHASES = 640;

export function resample(samples: Float32Array, fromHz: number, toHz: number): Float32Array {
  if (fromHz === toHz) return samples;
  const resampler = new Resampler(fromHz, toHz);
  return joinSamples([resampler.push(samples), resampler.flush()]);
}

/**
 * A polyphase windowed-sinc resampler. Output sample `n` stands at exactly `n / toHz` seconds of
 * the input, and does not depend on how the input is cut. `n` samples in give
 * `ceil(n * toHz / fromHz)` out, the last few of them from `flush`.
 */
export class Resampler {
  /** `#up` samples leave for each `#down` that enter. */
  readonly #up: number;
  readonly #down: number;
  readonly #taps: number;
  readonly #phases: number;
  readonly #kernels: Float32Array;
  /** The input from the next output's first tap on. */
  #pending: Float32Array = new Float32Array(0);
  /** How far the next output lies past an input sample, in units of 1 / `#up`. */
  #phase = 0;

  /** A smaller `halfWidth` is quicker, and lets more through around the cut-off. */
  constructor(fromHz: number, toHz: number, halfWidth = HALF_WIDTH) {
    if (![fromHz, toHz].every((rateHz) => Number.isInteger(rateHz) && rateHz > 0)) {
      throw new RangeError(`Cannot resample from ${fromHz} Hz to ${toHz} Hz.`);
    }
    const divisor = greatestCommonDivisor(fromHz, toHz);
    this.#up = toHz / divisor;
    this.#down = fromHz / divisor;
    const scale = Math.min(1, toHz / fromHz);
    this.#taps = 2 * Math.ceil(halfWidth / scale);
    this.#phases = Math.min(this.#up, MAX_PHASES);
    this.#kernels = designKernels(this.#phases, this.#taps, CUTOFF * scale);
    this.#restart();
  }

  /** With equal rates this returns `samples` itself. */
  push(samples: Float32Array): Float32Array {
    if (this.#up === this.#down) return samples;
    const [up, taps, kernels] = [this.#up, this.#taps, this.#kernels];
    const input = joinSamples([this.#pending, samples]);
    const count = Math.ceil(((input.length - taps + 1) * up - this.#phase) / this.#down);
    const output = new Float32Array(Math.max(0, count));
    let start = 0;
    let phase = this.#phase;
    for (let n = 0; n < output.length; n++) {
      const position = (phase * this.#phases) / up;
      const row = Math.floor(position);
      let value = dot(input, start, kernels, row * taps, taps);
      if (position > row) {
        value += (position - row) * (dot(input, start, kernels, (row + 1) * taps, taps) - value);
      }
      output[n] = value;
      phase += this.#down;
      start += Math.floor(phase / up);
      phase %= up;
    }
    this.#phase = phase;
    this.#pending = input.slice(start);
    return output;
  }

  /** Gives the samples still held back, and starts a new signal. */
  flush(): Float32Array {
    if (this.#up === this.#down) return new Float32Array(0);
    const tail = this.push(new Float32Array(this.#taps / 2));
    this.#restart();
    return tail;
  }

  #restart(): void {
    this.#pending = new Float32Array(this.#taps / 2 - 1);
    this.#phase = 0;
  }
}

/** One row for each phase and one beyond, each with unit gain. */
function designKernels(phases: number, taps: number, cutoff: number): Float32Array {
  const kernels = new Float32Array((phases + 1) * taps);
  const half = taps / 2;
  for (let phase = 0; phase <= phases; phase++) {
    const row = kernels.subarray(phase * taps, (phase + 1) * taps);
    let gain = 0;
    for (let tap = 0; tap < taps; tap++) {
      const distance = tap - (half - 1) - phase / phases;
      const angle = Math.PI * cutoff * distance;
      const window = besselI0(KAISER_BETA * Math.sqrt(1 - (distance / half) ** 2));
      row[tap] = window * (angle === 0 ? 1 : Math.sin(angle) / angle);
      gain += row[tap];
    }
    for (let tap = 0; tap < taps; tap++) row[tap] /= gain;
  }
  return kernels;
}

/** `length` is even. Two sums let the additions overlap. */
function dot(a: Float32Array, aStart: number, b: Float32Array, bStart: number, length: number) {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < length; i += 2) {
    even += a[aStart + i] * b[bStart + i];
    odd += a[aStart + i + 1] * b[bStart + i + 1];
  }
  return even + odd;
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
