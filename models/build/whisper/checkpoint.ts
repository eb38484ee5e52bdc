import type { GraphBuilder, Value } from "../graph-builder.ts";
import { gelu, layerNorm, linear, weightOf } from "../layers.ts";
import { scaled } from "../matrices.ts";
import type { Weight, Weights } from "../safetensors.ts";

export const HEAD_SIZE = 64;
export const EMBEDDING = "model.decoder.embed_tokens.weight";
export const OUTPUT_PROJECTION = "proj_out.weight";
/** A weight then takes under six bits in gzip. The encoder is the more sensitive. */
export const FINEST_STEP = { encoder: 1 / 20, decoder: 1 / 16 };
/** GELU never falls further below zero than this. */
const GELU_TROUGH = 0.17;

export interface Checkpoint {
  readonly weights: Weights;
  readonly melBands: number;
  readonly encoderLayers: number;
  readonly decoderLayers: number;
  /** The token table also scores the output, as in every published Whisper. */
  readonly isTied: boolean;
  readonly heads: number;
  /** The [layer, head] pairs whose cross-attention follows the speech. */
  readonly alignmentHeads: readonly (readonly [number, number])[];
}

export interface Projection {
  readonly weight: Weight;
  readonly bias: Weight;
}

/** One of an attention's four projections. Queries come scaled, and keys with a bias of zeros. */
export function projection(
  { weights }: Checkpoint,
  attention: string,
  part: "q" | "k" | "v" | "out",
): Projection {
  const weight = weights(`${attention}.${part}_proj.weight`);
  const [rows] = weight.dims;
  if (part === "k") return { weight, bias: { data: new Float32Array(rows), dims: [rows] } };
  const bias = weights(`${attention}.${part}_proj.bias`);
  if (part !== "q") return { weight, bias };
  return { weight: scaled(weight, HEAD_SIZE ** -0.5), bias: scaled(bias, HEAD_SIZE ** -0.5) };
}

export function project(graph: GraphBuilder, x: Value, { weight, bias }: Projection): Value {
  return linear(graph, x, weight, bias);
}

/** For queries that are already scaled. On a CPU this operator works in blocks that fit the cache. */
export function attendFused(
  graph: GraphBuilder,
  { heads }: Checkpoint,
  ...queriesKeysAndValues: Value[]
): Value {
  return graph.op("com.microsoft.MultiHeadAttention", queriesKeysAndValues, {
    num_heads: heads,
    scale: { float: 1 },
  });
}

export function normalise(
  graph: GraphBuilder,
  { weights }: Checkpoint,
  name: string,
  x: Value,
): Value {
  return layerNorm(graph, x, weights(`${name}.weight`), weights(`${name}.bias`));
}

/** The second half of a layer, with its residual. */
export function feedForward(
  graph: GraphBuilder,
  checkpoint: Checkpoint,
  layer: string,
  x: Value,
): Value {
  const weight = (name: string) => checkpoint.weights(`${layer}.${name}`);
  const normalised = normalise(graph, checkpoint, `${layer}.final_layer_norm`, x);
  const hidden = gelu(graph, linear(graph, normalised, weight("fc1.weight"), weight("fc1.bias")));
  const product = withEvenRows(graph, hidden, (rows) => linear(graph, rows, weight("fc2.weight")));
  return graph.op("Add", [x, graph.op("Add", [product, weightOf(graph, weight("fc2.bias"))])]);
}

/**
 * An integer product quantises its whole input with one scale, and after GELU a few positions peak
 * far above the rest. Scaling each row by its own peak keeps the others' precision.
 */
function withEvenRows(graph: GraphBuilder, x: Value, multiply: (rows: Value) => Value): Value {
  if (graph.format !== "int8") return multiply(x);
  const highest = graph.op("ReduceMax", [x, graph.ints(-1)]);
  const peaks = graph.op("Max", [highest, graph.scalar(GELU_TROUGH)]);
  return graph.op("Mul", [multiply(graph.op("Div", [x, peaks])), peaks]);
}
