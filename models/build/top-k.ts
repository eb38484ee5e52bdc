import type { GraphBuilder, Value } from "./graph-builder.ts";

/** WebGPU sorts up to this many values in one dispatch. A vocabulary at once takes 136. */
const SORT_LENGTH = 2048;

/**
 * The `count` highest of each row of `probabilities`, which is [1, rows, length], and their indices
 * as floats. WebGPU cannot cast from int64, but it can look up by it.
 */
export function topK(
  graph: GraphBuilder,
  probabilities: Value,
  length: number,
  count: Value,
): { values: Value; indices: Value } {
  const range = (end: number, step = 1) =>
    graph.op(
      "Range",
      [0, end, step].map((value) => graph.scalar(value)),
    );
  const highest = (x: Value) => graph.multiOp("TopK", [x, count], 2);
  if (graph.format !== "nbits") {
    const [values, places] = highest(probabilities);
    return { values, indices: graph.op("Gather", [range(length), places]) };
  }

  // A tournament: the winners of each chunk meet in two halves, and theirs in one final.
  const inGroups = (x: Value, groups: number) =>
    graph.op("Reshape", [x, graph.ints(0, 0, groups, -1)]);
  const chunks = 2 * Math.ceil(length / SORT_LENGTH / 2);
  const padding = graph.ints(0, 0, 0, 0, 0, chunks * SORT_LENGTH - length);
  const padded = graph.op("Pad", [probabilities, padding, graph.scalar(-1)]);
  let [values, places] = highest(inGroups(padded, chunks));
  const starts = graph.op("Unsqueeze", [range(chunks * SORT_LENGTH, SORT_LENGTH), graph.ints(1)]);
  let indices = graph.op("Add", [graph.op("Gather", [range(SORT_LENGTH), places]), starts]);
  for (const groups of [2, 1]) {
    [values, places] = highest(inGroups(values, groups));
    indices = graph.op("GatherElements", [inGroups(indices, groups), places], { axis: -1 });
  }
  const flat = (x: Value) => graph.op("Squeeze", [x, graph.ints(2)]);
  return { values: flat(values), indices: flat(indices) };
}
