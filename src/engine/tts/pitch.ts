import { resample } from "../../audio/resampler.ts";

/** Voices stay in this range. */
const LOWEST_HZ = 60;
const HIGHEST_HZ = 450;
/** The pitch lies in the low harmonics, and the search costs the square of the rate. */
const ANALYSIS_RATE_HZ = 8_000;
const MIN_LAG = Math.floor(ANALYSIS_RATE_HZ / HIGHEST_HZ);
const MAX_LAG = Math.ceil(ANALYSIS_RATE_HZ / LOWEST_HZ);
const WINDOW_SAMPLES = 1.5 * MAX_LAG;
/** The normalised difference under which a frame counts as periodic. */
const APERIODICITY = 0.4;
/** A shorter period that is nearly as good as the best one wins, which avoids lower octaves. */
const OCTAVE_MARGIN = 0.1;

export const PITCH_FRAMES_PER_SECOND = 100;

/** A voice is not moved below this, where it would turn into a rattle. */
export function shiftedHz(hz: number, shiftHz: number): number {
  return Math.max(hz + shiftHz, Math.min(hz, LOWEST_HZ));
}

/** The fundamental frequency every 10 ms, or 0 where there is none, by YIN (de Cheveigné, 2002). */
export function trackPitch(samples: Float32Array, rateHz: number): Float32Array {
  const low = resample(samples, rateHz, ANALYSIS_RATE_HZ);
  const span = WINDOW_SAMPLES + MAX_LAG + 1;
  const padded = new Float32Array(low.length + 2 * span);
  padded.set(low, WINDOW_SAMPLES >> 1);
  const hop = ANALYSIS_RATE_HZ / PITCH_FRAMES_PER_SECOND;
  return Float32Array.from({ length: Math.ceil(low.length / hop) + 1 }, (_, frame) =>
    framePitch(padded.subarray(frame * hop, frame * hop + span)),
  );
}

function framePitch(frame: Float32Array): number {
  const differences = new Float32Array(MAX_LAG + 2).fill(1);
  let total = 0;
  for (let lag = 1; lag < differences.length; lag++) {
    let sum = 0;
    for (let i = 0; i < WINDOW_SAMPLES; i++) sum += (frame[i] - frame[i + lag]) ** 2;
    total += sum;
    if (total > 0) differences[lag] = (sum * lag) / total;
  }
  const best = Math.min(...differences.subarray(MIN_LAG, MAX_LAG));
  if (best > APERIODICITY) return 0;
  let lag = MIN_LAG;
  while (differences[lag] > best + OCTAVE_MARGIN) lag++;
  while (lag < MAX_LAG && differences[lag + 1] < differences[lag]) lag++;
  const [before, at, after] = differences.subarray(lag - 1, lag + 2);
  const offset = (before - after) / (2 * (before - 2 * at + after));
  return ANALYSIS_RATE_HZ / (lag + (Math.abs(offset) < 1 ? offset : 0));
}
