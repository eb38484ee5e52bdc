import { SAMPLE_RATE_HZ } from "./recogniser.ts";

/** Over 100 frames, since some GPU drivers go wrong only on long sequences. */
const PROBE_SAMPLES = 36_000;

/** Syllables of a buzz through two moving formants. models/reference/probe_signal.py makes the same. */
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
