import { SPEECH_RATE_HZ } from "./loudness.ts";

/** One band's weight for each bin of a power spectrum, from `firstBin` on. */
export interface MelFilter {
  readonly firstBin: number;
  readonly weights: Float64Array;
}

/** One band's power in a spectrum of interleaved complex values. */
export function powerIn(spectrum: Float64Array, { firstBin, weights }: MelFilter): number {
  let power = 0;
  for (let i = 0; i < weights.length; i++) {
    const at = 2 * (firstBin + i);
    power += weights[i] * (spectrum[at] ** 2 + spectrum[at + 1] ** 2);
  }
  return power;
}

const made = new Map<string, MelFilter[]>();

/** Triangles of equal area on Slaney's scale: linear up to 1 kHz (15 mels), logarithmic above. */
export function slaneyFilters(bands: number, fftSize: number): readonly MelFilter[] {
  const logStep = Math.log(6.4) / 27;
  const topMel = 15 + Math.log(SPEECH_RATE_HZ / 2 / 1000) / logStep;
  const edgeHz = (edge: number) => {
    const mel = (topMel * edge) / (bands + 1);
    return mel < 15 ? (1000 * mel) / 15 : 1000 * Math.exp(logStep * (mel - 15));
  };
  const binHz = SPEECH_RATE_HZ / fftSize;
  const filterOf = (band: number) => {
    const [low, centre, high] = [band, band + 1, band + 2].map(edgeHz);
    const firstBin = Math.ceil(low / binHz);
    const length = Math.floor(high / binHz) - firstBin + 1;
    const weights = Float64Array.from({ length }, (_, i) => {
      const hz = (firstBin + i) * binHz;
      const height = Math.min((hz - low) / (centre - low), (high - hz) / (high - centre));
      return (2 * height) / (high - low);
    });
    return { firstBin, weights };
  };
  const key = `${bands} ${fftSize}`;
  const filters = made.get(key) ?? Array.from({ length: bands }, (_, band) => filterOf(band));
  made.set(key, filters);
  return filters;
}
