import { ELEMENT_TYPES, type GraphBuilder, type Value } from "../graph-builder.ts";
import { compactWeightOf } from "../layers.ts";
import { quantise } from "../matrices.ts";
import type { Weight, Weights } from "../safetensors.ts";
import { HEAD_SIZE, type Projection } from "./checkpoint.ts";

/**
 * A stored key stands for many positions of silence, so the log of that count is added to its
 * score. The count travels as one more element of the key, which meets a constant 1 in the query:
 * attention then needs no mask and can stay fused. Four elements keep GPU vectors aligned.
 */
export const KEY_SIZE = HEAD_SIZE + 4;

/** Widens each head to `KEY_SIZE`, with `countElement` as the constant in the count's place. */
export function withCountElement({ weight, bias }: Projection, countElement: 0 | 1): Projection {
  const wideBias = widenHeads(bias);
  for (let i = HEAD_SIZE; i < wideBias.data.length; i += KEY_SIZE) wideBias.data[i] = countElement;
  return { weight: widenHeads(weight), bias: wideBias };
}

function widenHeads({ data, dims: [rows, ...rest] }: Weight): Weight {
  const heads = rows / HEAD_SIZE;
  const head = data.length / heads;
  const wideHead = (head / HEAD_SIZE) * KEY_SIZE;
  const wide = new Float32Array(heads * wideHead);
  for (let i = 0; i < heads; i++) wide.set(data.subarray(i * head, (i + 1) * head), i * wideHead);
  return { data: wide, dims: [heads * KEY_SIZE, ...rest] };
}

/**
 * Follows the audio's keys and values, as [1, positions, width], with those that stand for the rest
 * of the 30 s. `window` picks the counts: at a full window they are all zero, and the model is exact.
 */
export function appendSilence(
  graph: GraphBuilder,
  silence: Weights,
  name: string,
  audio: { keys: Value; values: Value },
  window: Value,
): { keys: Value; values: Value } {
  const stored = silence(`${name}.keys`);
  const [clusters, heads] = stored.dims;
  const logCounts = silence(`${name}.log_counts`);
  const table = compactWeightOf(graph, { data: logCounts.data, dims: [...logCounts.dims, 1] });
  const spare = KEY_SIZE - HEAD_SIZE - 1;
  const keys = graph.op(
    "Concat",
    [
      inBytes(graph, stored),
      graph.op("Gather", [table, window]),
      graph.constant(new Float32Array(clusters * heads * spare), [clusters, heads, spare]),
    ],
    { axis: 2 },
  );
  const append = (first: Value, second: Value) =>
    graph.op("Concat", [first, graph.op("Reshape", [second, graph.ints(1, clusters, -1)])], {
      axis: 1,
    });
  return {
    keys: append(audio.keys, keys),
    values: append(audio.values, inBytes(graph, silence(`${name}.values`))),
  };
}

/** Stores each head's vector in 8 bits. The runtime widens them once, on load. */
function inBytes(graph: GraphBuilder, { data, dims: [clusters, heads] }: Weight): Value {
  const { values, scales } = quantise(data, HEAD_SIZE);
  const bytes = graph.constant(values, [clusters, heads, HEAD_SIZE]);
  return graph.op("Mul", [
    graph.op("Cast", [bytes], { to: ELEMENT_TYPES.float32 }),
    graph.constant(scales, [clusters, heads, 1]),
  ]);
}
