import { SAMPLE_RATE_HZ } from "../recogniser.ts";
import type { Emissions } from "./emissions.ts";

/** Over 100 frames, since some GPU drivers go wrong only on long sequences. */
const PROBE_SAMPLES = 36_000;

/** PyTorch's mean log-probability of each token for the probe, as in models/reference/. */
const PROBE_MEANS = [
  -0.27, -25.89, -25.76, -25.77, -6.61, -7.21, -7.12, -8.09, -7.82, -8.34, -8.04, -7.92, -8.14,
  -7.77, -8.25, -7.08, -8.69, -9.14, -9.23, -9.29, -8.95, -9.05, -9.73, -8.56, -8.87, -9.62, -9.45,
  -10.3, -12.06, -12.53, -12.08, -11.29,
];
/** Quantisation moves them by up to 0.3. */
const TOLERANCE = 0.75;

export function matchesProbe(emissions: Emissions): boolean {
  return PROBE_MEANS.every((expected, token) => {
    const mean = emissions.reduce((sum, frame) => sum + frame[token], 0) / emissions.length;
    return Math.abs(mean - expected) < TOLERANCE;
  });
}

/** Syllables of a buzz through two moving formants. models/reference/wav2vec2.py makes the same. */
export function probeSignal(): Float32Array {
  return Float32Array.from({ length: PROBE_SAMPLES }, (_, index) => {
    const time = index / SAMPLE_RATE_HZ;
    const phase = 2 * Math.PI * (130 * time - 6 * time ** 2);
    const formantsHz = [500 + 250 * Math.sin(9 * time), 1600 + 600 * Math.cos(5 * time)];
    let sum = 0;
    for (let harmonic = 1; harmonic < 25; harmonic++) {
      for (const hz of formantsHz) {
        sum += Math.sin(harmonic * phase) / (1 + ((120 * harmonic - hz) / 120) ** 2);
      }
    }
    return 0.1 * sum * Math.sin(7 * time) ** 2;
  });
}
