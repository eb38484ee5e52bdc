import { SAMPLE_RATE_HZ } from "./recogniser.ts";

export const FRAME_MS = 10;
export const SAMPLES_PER_MS = SAMPLE_RATE_HZ / 1000;
export const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;

/** The level of one step of 16-bit audio. Nothing quieter can be a sound. */
export const SILENCE_DB = -90;

/** The level of each whole 10 ms frame, in dB below full scale, leaving out any DC offset. */
export function frameLevels(samples: Float32Array): Float32Array {
  const levels = new Float32Array(Math.floor(samples.length / FRAME_SAMPLES));
  for (let frame = 0; frame < levels.length; frame++) {
    let sum = 0;
    let squares = 0;
    for (let i = frame * FRAME_SAMPLES; i < (frame + 1) * FRAME_SAMPLES; i++) {
      sum += samples[i];
      squares += samples[i] * samples[i];
    }
    const power = squares / FRAME_SAMPLES - (sum / FRAME_SAMPLES) ** 2;
    levels[frame] = Math.max(SILENCE_DB, 10 * Math.log10(Math.max(power, 0)));
  }
  return levels;
}

export function peakLevel(levels: Float32Array): number {
  return levels.reduce((peak, level) => Math.max(peak, level), SILENCE_DB);
}

/** Longer than the closure of a stop consonant, so that the quietest stretch lies between words. */
const PAUSE_FRAMES = 300 / FRAME_MS;

/** The sample in the middle of the best pause between `from` and `to`. */
export function quietestPoint(samples: Float32Array, from: number, to: number): number {
  const levels = frameLevels(samples.subarray(from, to));
  const reach = Math.min(PAUSE_FRAMES, levels.length) >> 1;
  let best = { frame: 0, level: Number.POSITIVE_INFINITY };
  for (let frame = reach; frame < levels.length - reach; frame++) {
    // Weighted to the centre, so that where pauses are short the cut still falls inside one.
    let level = 0;
    for (let i = -reach; i <= reach; i++) level += levels[frame + i] * (reach + 1 - Math.abs(i));
    if (level <= best.level) best = { frame, level };
  }
  return from + best.frame * FRAME_SAMPLES;
}
