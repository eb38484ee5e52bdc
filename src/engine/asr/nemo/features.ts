import FFT from "fft.js";
import type { NemoConfig } from "../../../../models/catalog/nemo-config.ts";
import { HOP_SAMPLES } from "../../../audio/mel.ts";
import { powerIn, slaneyFilters } from "../../../audio/mel-filters.ts";
import type { Tensor } from "../../host.ts";

const FFT_SIZE = 512;
const PRE_EMPHASIS = 0.97;
const LOG_GUARD = 2 ** -24;
const DEVIATION_GUARD = 1e-5;

const fft = new FFT(FFT_SIZE);

/** NeMo's log mel features as [1, bands, frames], each band normalised over the utterance. */
export function nemoFeatures(
  samples: Float32Array,
  { melBands, windowSamples }: Pick<NemoConfig, "melBands" | "windowSamples">,
): Tensor {
  // An export has no mask, so it gets no frame that NeMo would mask.
  const frames = Math.floor(samples.length / HOP_SAMPLES);
  const emphasised = samples.map((sample, i) => sample - PRE_EMPHASIS * (samples[i - 1] ?? 0));
  const hann = Float64Array.from(
    { length: windowSamples },
    (_, i) => Math.sin((Math.PI * i) / (windowSamples - 1)) ** 2,
  );
  const filters = slaneyFilters(melBands, FFT_SIZE);
  const windowed = new Float64Array(FFT_SIZE);
  const spectrum = new Float64Array(2 * FFT_SIZE);
  const data = new Float32Array(melBands * frames);
  for (let frame = 0; frame < frames; frame++) {
    const start = frame * HOP_SAMPLES - Math.ceil(windowSamples / 2);
    for (let i = 0; i < windowSamples; i++) windowed[i] = hann[i] * (emphasised[start + i] ?? 0);
    fft.realTransform(spectrum, windowed);
    for (let band = 0; band < melBands; band++) {
      data[band * frames + frame] = Math.log(powerIn(spectrum, filters[band]) + LOG_GUARD);
    }
  }
  for (let band = 0; band < melBands; band++) {
    normalise(data.subarray(band * frames, (band + 1) * frames));
  }
  return { data, dims: [1, melBands, frames] };
}

function normalise(band: Float32Array): void {
  const mean = band.reduce((sum, value) => sum + value, 0) / band.length;
  const variance = band.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (band.length - 1);
  const deviation = Math.sqrt(variance) + DEVIATION_GUARD;
  band.set(band.map((value) => (value - mean) / deviation));
}
