/** The rate of all audio that is searched for speech, and that reaches a recognition model. */
export const SPEECH_RATE_HZ = 16_000;
export const SAMPLES_PER_MS = SPEECH_RATE_HZ / 1000;
export const FRAME_MS = 10;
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
