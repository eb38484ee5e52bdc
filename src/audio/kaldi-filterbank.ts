import FFT from "fft.js";
import { SPEECH_RATE_HZ } from "./loudness.ts";
import { type MelFilter, powerIn } from "./mel-filters.ts";

export const FILTERBANK_BANDS = 80;
const FRAME_SAMPLES = 400;
const HOP_SAMPLES = 160;
const FFT_SIZE = 512;
const PRE_EMPHASIS = 0.97;
const LOWEST_HZ = 20;
/** The epsilon of a 32-bit float. */
const LEAST_POWER = 2 ** -23;

const WINDOWS = {
  povey: (cosine: number) => (0.5 - 0.5 * cosine) ** 0.85,
  hamming: (cosine: number) => 0.54 - 0.46 * cosine,
};

export interface FilterbankOptions {
  readonly window: keyof typeof WINDOWS;
  /** What a sample at full scale counts as. */
  readonly fullScale: number;
}

/** Kaldi's log mel filterbank, as [frames, bands]: no dither, and only frames that fit whole. */
export function kaldiFilterbank(
  options: FilterbankOptions,
): (samples: Float32Array) => Float32Array {
  const fft = new FFT(FFT_SIZE);
  const filters = Array.from({ length: FILTERBANK_BANDS }, (_, band) => filterOf(band));
  const window = Float64Array.from({ length: FRAME_SAMPLES }, (_, i) => {
    const cosine = Math.cos((2 * Math.PI * i) / (FRAME_SAMPLES - 1));
    return options.fullScale * WINDOWS[options.window](cosine);
  });
  const windowed = new Float64Array(FFT_SIZE);
  const spectrum = new Float64Array(2 * FFT_SIZE);

  return (samples) => {
    const frames = Math.max(0, Math.floor((samples.length - FRAME_SAMPLES) / HOP_SAMPLES) + 1);
    const features = new Float32Array(frames * FILTERBANK_BANDS);
    for (let index = 0; index < frames; index++) {
      const frame = samples.subarray(index * HOP_SAMPLES, index * HOP_SAMPLES + FRAME_SAMPLES);
      let mean = 0;
      for (let i = 0; i < FRAME_SAMPLES; i++) mean += frame[i] / FRAME_SAMPLES;
      for (let i = 0; i < FRAME_SAMPLES; i++) {
        const previous = frame[Math.max(0, i - 1)] - mean;
        windowed[i] = window[i] * (frame[i] - mean - PRE_EMPHASIS * previous);
      }
      fft.realTransform(spectrum, windowed);
      for (let band = 0; band < FILTERBANK_BANDS; band++) {
        const power = powerIn(spectrum, filters[band]);
        features[index * FILTERBANK_BANDS + band] = Math.log(Math.max(LEAST_POWER, power));
      }
    }
    return features;
  };
}

/** A triangle of height 1, on HTK's mel scale. */
function filterOf(band: number): MelFilter {
  const toMel = (hz: number) => 1127 * Math.log(1 + hz / 700);
  const step = (toMel(SPEECH_RATE_HZ / 2) - toMel(LOWEST_HZ)) / (FILTERBANK_BANDS + 1);
  const centre = toMel(LOWEST_HZ) + (band + 1) * step;
  const heights = Float64Array.from(
    { length: FFT_SIZE / 2 },
    (_, bin) => 1 - Math.abs(toMel((bin * SPEECH_RATE_HZ) / FFT_SIZE) - centre) / step,
  );
  return {
    firstBin: heights.findIndex((height) => height > 0),
    weights: heights.filter((height) => height > 0),
  };
}
