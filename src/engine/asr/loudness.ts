import { SAMPLE_RATE_HZ } from "./recogniser.ts";

export const FRAME_MS = 10;
export const SAMPLES_PER_MS = SAMPLE_RATE_HZ / 1000;
export const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;

/** The level of one step of 16-bit audio. Nothing quieter can be a sound. */
export const SILENCE_DB = -90;

/** In dB below full scale, leaving out any DC offset. */
export function levelOf(samples: Float32Array): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < samples.length; i++) {
    sum += samples[i];
    squares += samples[i] * samples[i];
  }
  const power = squares / samples.length - (sum / samples.length) ** 2;
  return Math.max(SILENCE_DB, 10 * Math.log10(Math.max(power, 0)));
}

/** The level of each whole 10 ms frame. */
export function frameLevels(samples: Float32Array): Float32Array {
  return new Float32Array(Math.floor(samples.length / FRAME_SAMPLES)).map((_, frame) =>
    levelOf(samples.subarray(frame * FRAME_SAMPLES, (frame + 1) * FRAME_SAMPLES)),
  );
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
