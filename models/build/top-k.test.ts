import { expect, test } from "vitest";
import { nodeRunner } from "../../src/server/node-runner.ts";
import { GraphBuilder } from "./graph-builder.ts";
import { topK } from "./top-k.ts";

const [ROWS, LENGTH] = [2, 51_865];
/** All different, since the factor and the modulus share no divisor. */
const SCORES = Float32Array.from({ length: ROWS * LENGTH }, (_, i) => (i * 7919) % 104_729);

test.each([
  ["int8", 25],
  ["nbits", 1],
  ["nbits", 96],
  ["nbits", 2048],
] as const)("a graph in %s finds the %i highest, as a sort does", async (format, count) => {
  const graph = new GraphBuilder(format);
  const scores = graph.input("scores", "float32", [1, ROWS, LENGTH]);
  const best = topK(graph, scores, LENGTH, graph.input("count", "int64", [1]));
  graph.output("values", best.values, "float32", [1, ROWS, "count"]);
  graph.output("indices", best.indices, "float32", [1, ROWS, "count"]);
  const session = await nodeRunner(1).open(graph.serialise(), {});
  const { values, indices } = await session.run({
    scores: { data: SCORES, dims: [1, ROWS, LENGTH] },
    count: { data: BigInt64Array.of(BigInt(count)), dims: [1] },
  });

  const sorted = Array.from({ length: ROWS }, (_, row) =>
    [...SCORES.subarray(row * LENGTH, (row + 1) * LENGTH).entries()]
      .sort(([, a], [, b]) => b - a)
      .slice(0, count),
  ).flat();
  expect([...indices.data]).toEqual(sorted.map(([index]) => index));
  expect([...values.data]).toEqual(sorted.map(([, value]) => value));
  await session.close();
});
