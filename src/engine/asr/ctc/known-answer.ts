import type { Emissions } from "./emissions.ts";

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
