import { chance, mix } from "./hash.ts";

/** Long work that stops often to say how much of it is done, from 0 to 1. */
export type Steps<T> = Generator<number, T, undefined>;

/** A gradient this small changes nothing that shows, and most are, so skipping them saves most work. */
export const NEGLIGIBLE_GRADIENT = 2e-3;

interface Schedule {
  /** Passes are as many as give about this many updates, within the two bounds. */
  readonly updates: number;
  readonly minPasses: number;
  readonly maxPasses: number;
}

/**
 * Stochastic gradient descent, at a rate that falls from 1 to 0. The order and each visit's `seed`
 * come from the items' hashes, so a new example leaves the others as they were, and a retraining
 * changes little besides what that example teaches.
 */
export function* descend<T extends { readonly hash: number }>(
  items: readonly T[],
  { updates, minPasses, maxPasses }: Schedule,
  update: (item: T, rate: number, seed: number) => void,
): Steps<void> {
  const passes = Math.min(maxPasses, Math.max(minPasses, Math.round(updates / items.length)));
  for (let pass = 0; pass < passes; pass++) {
    const visits = items.map((item) => ({ item, seed: mix(item.hash, pass) }));
    visits.sort((a, b) => chance(a.seed) - chance(b.seed));
    for (const { item, seed } of visits) {
      const done = (pass + chance(seed)) / passes;
      update(item, 1 - done, seed);
      yield done;
    }
  }
}

/** The same steps, as the stretch of a larger job from `from` to `to`. */
export function* during<T>(from: number, to: number, steps: Steps<T>): Steps<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/**
 * Weights for hashed features: a feature's weight for class `c` is at `(hash & mask) + c`. The
 * table grows in few, large steps, since each step moves every collision.
 */
export function hashedWeights(exampleCount: number, classCount: number): HashedWeights {
  const mask = 2 ** (exampleCount <= 2_000 ? 19 : 22) - 1;
  return { mask, values: new Float32Array(mask + classCount) };
}

export interface HashedWeights {
  readonly mask: number;
  readonly values: Float32Array;
}
