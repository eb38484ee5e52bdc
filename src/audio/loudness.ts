/** The rate of all audio that is searched for speech, and that reaches a recognition model. */
export const SPEECH_RATE_HZ = 16_000;
export const SAMPLES_PER_MS = SPEECH_RATE_HZ / 1000;
export const FRAME_MS = 10;
export const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;

/** The level of one step of 16-bit audio. Nothing quieter can be a sound. */
export const SILENCE_DB = -90;

/** In dB below full scale, leaving out any DC offset. */
export function levelOf(samples: Float32Array, from = 0, to = samples.length): number {
  let sum = 0;
  let squares = 0;
  for (let i = from; i < to; i++) {
    const sample = samples[i];
    sum += sample;
    squares += sample * sample;
  }
  const power = squares / (to - from) - (sum / (to - from)) ** 2;
  return Math.max(SILENCE_DB, 10 * Math.log10(Math.max(power, 0)));
}

/** The level of each whole 10 ms frame. */
export function frameLevels(samples: Float32Array): Float32Array {
  const levels = new Float32Array(Math.floor(samples.length / FRAME_SAMPLES));
  for (let frame = 0; frame < levels.length; frame++) {
    levels[frame] = levelOf(samples, frame * FRAME_SAMPLES, (frame + 1) * FRAME_SAMPLES);
  }
  return levels;
}

export function peakLevel(levels: Float32Array): number {
  return levels.reduce((peak, level) => Math.max(peak, level), SILENCE_DB);
}
