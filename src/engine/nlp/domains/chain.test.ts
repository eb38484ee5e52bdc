import fc from "fast-check";
import { expect, test } from "vitest";
import { bestPath, marginals } from "./chain.ts";

const TAGS = 3;
const numbers = (length: number, min: number) =>
  fc.float64Array({ minLength: length, maxLength: length, min, max: 4, noNaN: true });

function allPaths(length: number): number[][] {
  if (length === 0) return [[]];
  return allPaths(length - 1).flatMap((path) => [0, 1, 2].map((tag) => [...path, tag]));
}

test("agrees with a sum over every path", () => {
  const emissionRows = fc.integer({ min: 1, max: 4 }).chain((words) => numbers(words * TAGS, -4));
  fc.assert(
    fc.property(emissionRows, numbers((TAGS + 1) * TAGS, 0.1), (emissions, transitions) => {
      transitions[2] = 0;
      const stepsOf = (path: number[]) =>
        path.map((tag, at) => (path[at - 1] ?? TAGS) * TAGS + tag);
      const weightOf = (path: number[]) =>
        stepsOf(path).reduce(
          (product, step, at) =>
            product * transitions[step] * Math.exp(emissions[at * TAGS + path[at]]),
          1,
        );
      const paths = allPaths(emissions.length / TAGS);
      const total = paths.reduce((sum, path) => sum + weightOf(path), 0);
      const chain = { tags: TAGS, emissions, transitions };
      const counts = new Float64Array(transitions.length);
      const probabilities = marginals(chain, counts);
      for (const path of paths) {
        for (const [at, step] of stepsOf(path).entries()) {
          probabilities[at * TAGS + path[at]] -= weightOf(path) / total;
          counts[step] -= weightOf(path) / total;
        }
      }
      expect(Math.max(...[...probabilities, ...counts].map(Math.abs))).toBeLessThan(1e-9);
      expect(weightOf(bestPath(chain)) / Math.max(...paths.map(weightOf))).toBeCloseTo(1, 9);
    }),
  );
});
