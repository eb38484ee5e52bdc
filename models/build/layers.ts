import { ELEMENT_TYPES, type GraphBuilder, type Value } from "./graph-builder.ts";
import { toHalf } from "./half-precision.ts";
import { quantise, transpose } from "./matrices.ts";
import type { Weight } from "./safetensors.ts";

/** The one size that has a tiled WebGPU kernel. With any other, each row reads the whole matrix. */
const NBITS_BLOCK = 32;
/** `MatMulNBits` stores unsigned bytes around this implied zero point. */
const NBITS_ZERO = 128;
const NBITS_INTEGER_PRODUCTS = 4;

export function weightOf(graph: GraphBuilder, weight: Weight): Value {
  return graph.constant(weight.data, weight.dims);
}

/** Halves the download of a weight that is used unquantised. The runtime widens it once, on load. */
export function compactWeightOf(graph: GraphBuilder, weight: Weight): Value {
  const halves = graph.constant(Uint16Array.from(weight.data, toHalf), weight.dims);
  return graph.op("Cast", [halves], { to: ELEMENT_TYPES.float32 });
}

/** A matrix in the graph: [inputs, outputs], or for `nbits` [outputs, blocks, block size]. */
type StoredMatrix =
  | { format: "fp32"; values: Value }
  | { format: "int8"; values: Value; scales: Value }
  | { format: "nbits"; values: Value; scales: Value; zeroPoint: number; dims: readonly number[] };

/** PyTorch's `Linear`, with `weight` as [outputs, inputs], stored in the graph's weight format. */
export function linear(graph: GraphBuilder, x: Value, weight: Weight, bias?: Weight): Value {
  return multiply(graph, x, storeMatrix(graph, weight), bias && weightOf(graph, bias));
}

export function storeMatrix(graph: GraphBuilder, { data, dims }: Weight): StoredMatrix {
  const [outputs, inputs] = dims;
  const transposed = (matrix: Float32Array | Int8Array) =>
    graph.constant(transpose(matrix, outputs, inputs), [inputs, outputs]);
  if (graph.format === "int8") {
    const { values, scales } = quantise(data, inputs, graph.finestStep);
    return { format: "int8", values: transposed(values), scales: graph.constant(scales) };
  }
  if (graph.format === "fp32" || inputs % NBITS_BLOCK !== 0) {
    return { format: "fp32", values: transposed(data) };
  }
  const { values, scales } = quantise(data, NBITS_BLOCK, graph.finestStep);
  const bytes = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) bytes[i] = values[i] + NBITS_ZERO;
  const blocks = inputs / NBITS_BLOCK;
  return {
    format: "nbits",
    values: graph.constant(bytes, [outputs, blocks, NBITS_BLOCK]),
    scales: compactWeightOf(graph, { data: scales, dims: [outputs, blocks] }),
    zeroPoint: NBITS_ZERO,
    dims,
  };
}

export function multiply(graph: GraphBuilder, x: Value, matrix: StoredMatrix, bias = ""): Value {
  if (matrix.format === "int8") {
    const operands = [x, matrix.values, matrix.scales, "", bias];
    return graph.op("com.microsoft.DynamicQuantizeMatMul", operands);
  }
  const product =
    matrix.format === "fp32"
      ? graph.op("MatMul", [x, matrix.values])
      : graph.op("com.microsoft.MatMulNBits", [x, matrix.values, matrix.scales], {
          N: matrix.dims[0],
          K: matrix.dims[1],
          bits: 8,
          block_size: NBITS_BLOCK,
          ...(graph.roundsBlocks && { accuracy_level: NBITS_INTEGER_PRODUCTS }),
        });
  return bias ? graph.op("Add", [product, bias]) : product;
}

/** Looks up rows of `table`, which is stored in 8 bits unless the graph is fp32. */
export function embedding(graph: GraphBuilder, ids: Value, table: Weight): Value {
  if (graph.format === "fp32") return graph.op("Gather", [weightOf(graph, table), ids]);
  const [rows, width] = table.dims;
  const { values, scales } = quantise(table.data, width);
  const bytes = graph.op("Gather", [graph.constant(values, table.dims), ids]);
  return graph.op("Mul", [
    graph.op("Cast", [bytes], { to: ELEMENT_TYPES.float32 }),
    graph.op("Gather", [graph.constant(scales, [rows, 1]), ids]),
  ]);
}

export function layerNorm(
  graph: GraphBuilder,
  x: Value,
  gain: Weight,
  bias: Weight,
  epsilon = 1e-5,
): Value {
  return graph.op("LayerNormalization", [x, weightOf(graph, gain), weightOf(graph, bias)], {
    axis: -1,
    epsilon: { float: epsilon },
  });
}

/** Normalises by the root mean square. */
export function rmsNorm(graph: GraphBuilder, x: Value, gain: Weight, epsilon: number): Value {
  const meanSquare = graph.op("ReduceMean", [graph.op("Mul", [x, x]), graph.ints(-1)]);
  const size = graph.op("Sqrt", [graph.op("Add", [meanSquare, graph.scalar(epsilon)])]);
  const gains = weightOf(graph, gain);
  return graph.op("Mul", [graph.op("Div", [x, size]), gains]);
}

export function gelu(graph: GraphBuilder, x: Value): Value {
  return graph.op("Gelu", [x]);
}

/** [batch, length, width] to [batch, heads, length, width / heads]. */
export function splitHeads(graph: GraphBuilder, x: Value, heads: number): Value {
  const split = graph.op("Reshape", [x, graph.ints(0, 0, heads, -1)]);
  return graph.op("Transpose", [split], { perm: [0, 2, 1, 3] });
}

/** [batch, length, width] to [batch, heads, width / heads, length]. */
export function splitHeadsToColumns(graph: GraphBuilder, x: Value, heads: number): Value {
  const split = graph.op("Reshape", [x, graph.ints(0, 0, heads, -1)]);
  return graph.op("Transpose", [split], { perm: [0, 2, 3, 1] });
}

function mergeHeads(graph: GraphBuilder, x: Value): Value {
  const byPosition = graph.op("Transpose", [x], { perm: [0, 2, 1, 3] });
  return graph.op("Reshape", [byPosition, graph.ints(0, 0, -1)]);
}

/**
 * Attention over split heads, for queries that are already scaled. `mask` is added to the scores.
 * It is spelt out because the fused operator is wrong on some WebGPU adapters.
 */
export function attend(
  graph: GraphBuilder,
  queries: Value,
  keys: Value,
  values: Value,
  mask?: Value,
): { context: Value; weights: Value } {
  const transposedKeys = graph.op("Transpose", [keys], { perm: [0, 1, 3, 2] });
  const scores = graph.op("MatMul", [queries, transposedKeys]);
  const masked = mask ? graph.op("Add", [scores, mask]) : scores;
  const weights = graph.op("Softmax", [masked], { axis: -1 });
  return { context: mergeHeads(graph, graph.op("MatMul", [weights, values])), weights };
}
