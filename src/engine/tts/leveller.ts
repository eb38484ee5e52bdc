/** EBU R 128's level. It leaves room for SSML's +8 dB. */
export const TARGET_LUFS = -23;

/** How long a fade at a phrase's edge or a change of volume takes. */
const RAMP_SECONDS = 0.005;
/** Peaks above this are bent towards full scale, where clipping would crackle. */
const KNEE = 0.8;

/** A stretch of a phrase that has one volume. */
interface Stretch {
  readonly outputSamples: number;
  readonly gainDb: number;
}

/** Gives a phrase's samples their volume, a chunk at a time, and fades both ends so that no join clicks. */
export class Leveller {
  readonly #stretches: readonly { end: number; gain: number }[];
  readonly #rampSamples: number;
  #stretch = 0;
  #position = 0;
  #gain: number;

  constructor(stretches: readonly Stretch[], rateHz: number) {
    let end = 0;
    this.#stretches = stretches.map(({ outputSamples, gainDb }) => {
      end += outputSamples;
      return { end, gain: 10 ** (gainDb / 20) };
    });
    this.#rampSamples = RAMP_SECONDS * rateHz;
    this.#gain = this.#stretches[0].gain;
  }

  /** Changes `samples` in place. */
  apply(samples: Float32Array): Float32Array {
    const last = this.#stretches[this.#stretches.length - 1].end - 1;
    for (let i = 0; i < samples.length; i++, this.#position++) {
      while (this.#position >= this.#stretches[this.#stretch].end) this.#stretch++;
      this.#gain += (this.#stretches[this.#stretch].gain - this.#gain) / this.#rampSamples;
      const fade = Math.min(1, Math.min(this.#position, last - this.#position) / this.#rampSamples);
      samples[i] = limit(samples[i] * this.#gain * fade);
    }
    return samples;
  }
}

function limit(sample: number): number {
  const excess = Math.abs(sample) - KNEE;
  if (excess <= 0) return sample;
  return Math.sign(sample) * (KNEE + (1 - KNEE) * Math.tanh(excess / (1 - KNEE)));
}
