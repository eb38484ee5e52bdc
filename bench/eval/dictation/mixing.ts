import { frameLevels, SAMPLES_PER_MS } from "../../../src/audio/loudness.ts";

/** Numbers from 0 up to 1 that are the same in every run: the Park-Miller generator. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  // The first number from a small seed is small too.
  next();
  return next;
}

export function pick<T>(items: readonly T[], random: () => number): T {
  return items[Math.floor(random() * items.length)];
}

/** The level that a tenth of a clip's frames are under, or nine tenths for its speech. */
export function levelAt(samples: Float32Array, quantile: number): number {
  const levels = frameLevels(samples).toSorted();
  return levels[Math.floor(quantile * levels.length)];
}

export function whiteNoise(ms: number, levelDb: number, random: () => number): Float32Array {
  const height = Math.sqrt(12) * 10 ** (levelDb / 20);
  return new Float32Array(Math.round(ms * SAMPLES_PER_MS)).map(() => height * (random() - 0.5));
}

export function amplified(samples: Float32Array, gainDb: number): Float32Array {
  return samples.map((sample) => sample * 10 ** (gainDb / 20));
}
