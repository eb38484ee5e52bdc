import { ELEMENT_TYPES, type GraphBuilder, type Value } from "../graph-builder.ts";
import { weightOf } from "../layers.ts";
import { quantise, transpose } from "../matrices.ts";
import type { Weight } from "../safetensors.ts";

/*
 * Signals are [1, 1, time, channels]. With the channels last, a convolution is one matrix product
 * over gathered rows. With four dimensions, a float convolution gets ONNX Runtime's blocked
 * kernels, and its optimiser removes the transposes between neighbours.
 */
export const TIME_AXIS = 2;
export const CHANNEL_AXIS = 3;

/** PyTorch's `Conv1d`, with `weight` as [outputs, inputs, taps]. */
export interface Kernel {
  readonly weight: Weight;
  readonly bias?: Weight;
  readonly dilation: number;
  readonly stride: number;
  readonly padding: number;
}

type Layer = (x: Value) => Value;
type MatrixStore = (
  graph: GraphBuilder,
  values: Int8Array,
  dims: readonly number[],
) => { matrix: Value; zeroPoint: Value };

const UNSIGNED_ZERO = 128;

/** A kernel that looks at one position. `weight` is [outputs, inputs]. */
export function pointwise(weight: Weight, bias?: Weight): Kernel {
  const dims = [weight.dims[0], weight.dims[1], 1];
  return { weight: { data: weight.data, dims }, bias, dilation: 1, stride: 1, padding: 0 };
}

export function signalDims(time: string, channels: number): (number | string)[] {
  return [1, 1, time, channels];
}

export function slice(graph: GraphBuilder, x: Value, axis: number, from: number, to: number) {
  return graph.op("Slice", [x, graph.ints(from), graph.ints(to), graph.ints(axis)]);
}

export function halves(graph: GraphBuilder, x: Value): Value[] {
  return graph.multiOp("Split", [x], 2, { axis: -1, num_outputs: 2 });
}

export function leakyRelu(graph: GraphBuilder, x: Value, slope: number): Value {
  return graph.op("LeakyRelu", [x], { alpha: { float: slope } });
}

/**
 * A float weight that takes 8 bits in the file, unless the graph is fp32. Loading expands it. The
 * first `rowAxes` dimensions count the rows, each of which has its own scale.
 */
export function compactWeight(graph: GraphBuilder, weight: Weight, rowAxes = 1): Value {
  if (graph.format === "fp32") return weightOf(graph, weight);
  const rowLength = weight.dims.slice(rowAxes).reduce((product, size) => product * size);
  const { values, scales } = quantise(weight.data, rowLength);
  return graph.op("Mul", [
    graph.op("Cast", [graph.constant(values, weight.dims)], { to: ELEMENT_TYPES.float32 }),
    graph.constant(
      scales,
      weight.dims.map((size, axis) => (axis < rowAxes ? size : 1)),
    ),
  ]);
}

/** A convolution in the graph's weight format. */
export function convolve(graph: GraphBuilder, x: Value, kernel: Kernel): Value {
  return convolution(graph, kernel, signedMatrix)(x);
}

/** A convolution whose weights are stored once, however often it runs. */
export function sharedConvolution(graph: GraphBuilder, kernel: Kernel): Layer {
  return convolution(graph, kernel, unsignedMatrix);
}

function convolution(graph: GraphBuilder, kernel: Kernel, store: MatrixStore): Layer {
  return graph.format === "int8"
    ? integerConvolution(graph, kernel, store)
    : floatConvolution(graph, kernel, compactWeight);
}

/** The fastest form on a CPU with VNNI. */
const signedMatrix: MatrixStore = (graph, values, dims) => ({
  matrix: graph.constant(values, dims),
  zeroPoint: "",
});

/**
 * On x86 without VNNI, ONNX Runtime makes signed weights unsigned once for each product that uses
 * them, and refuses the graph at the second. Unsigned weights are left alone.
 */
const unsignedMatrix: MatrixStore = (graph, values, dims) => ({
  matrix: graph.constant(
    Uint8Array.from(values, (value) => value + UNSIGNED_ZERO),
    dims,
  ),
  zeroPoint: graph.constant(Uint8Array.of(UNSIGNED_ZERO), []),
});

/** A convolution at full precision in every format. It may be depthwise. */
export function convolveExactly(graph: GraphBuilder, x: Value, kernel: Kernel, group = 1): Value {
  return floatConvolution(graph, kernel, weightOf, group)(x);
}

function floatConvolution(
  graph: GraphBuilder,
  { weight, bias, dilation, stride, padding }: Kernel,
  store: typeof weightOf,
  group = 1,
): Layer {
  const [outputs, inputs, taps] = weight.dims;
  const constants = [store(graph, { data: weight.data, dims: [outputs, inputs, 1, taps] })];
  if (bias) constants.push(weightOf(graph, bias));
  return (x) => {
    const channelsFirst = graph.op("Transpose", [x], { perm: [0, 3, 1, 2] });
    const y = graph.op("Conv", [channelsFirst, ...constants], {
      group,
      kernel_shape: [1, taps],
      dilations: [1, dilation],
      strides: [1, stride],
      pads: [0, padding, 0, padding],
    });
    return graph.op("Transpose", [y], { perm: [0, 2, 3, 1] });
  };
}

/** `ConvInteger` is slower than floats, so the taps are gathered for the fast integer product. */
function integerConvolution(graph: GraphBuilder, kernel: Kernel, store: MatrixStore): Layer {
  const { weight, bias, dilation, stride, padding } = kernel;
  const [outputs, inputs, taps] = weight.dims;
  const { values, scales } = quantise(weight.data, inputs * taps);
  const byInput = transpose(values, outputs, inputs * taps);
  const byTap = new Int8Array(values.length);
  for (let row = 0; row < inputs * taps; row++) {
    const target = (row % taps) * inputs + Math.floor(row / taps);
    byTap.set(byInput.subarray(row * outputs, (row + 1) * outputs), target * outputs);
  }
  const { matrix, zeroPoint } = store(graph, byTap, [inputs * taps, outputs]);
  const matrixScales = graph.constant(scales);
  const biasValue = bias ? weightOf(graph, bias) : "";
  const offsets = Array.from({ length: taps }, (_, tap) => tap * dilation);
  const gatherTaps = (bytes: Value, zero: Value) => {
    const padded = graph.op("Pad", [bytes, graph.ints(0, 0, padding, 0, 0, 0, padding, 0), zero]);
    const starts = positions(graph, padded, -offsets[taps - 1], stride);
    const indices = graph.op("Add", [starts, graph.ints(...offsets)]);
    const gathered = graph.op("Gather", [padded, indices], { axis: TIME_AXIS });
    return graph.op("Reshape", [gathered, graph.ints(1, 1, -1, inputs * taps)]);
  };
  return (x) => {
    const [bytes, scale, zero] = graph.multiOp("DynamicQuantizeLinear", [x], 3);
    const rows = taps > 1 ? gatherTaps(bytes, zero) : bytes;
    const operands = [rows, matrix, scale, matrixScales, zero, zeroPoint, biasValue];
    return graph.op("com.microsoft.MatMulIntegerToFloat", operands);
  };
}

/** A column of every `step`th position in time, which stops `endOffset` from the end of `x`. */
function positions(graph: GraphBuilder, x: Value, endOffset: number, step: number): Value {
  const integer = (value: number) => graph.constant(BigInt64Array.of(BigInt(value)), []);
  const length = graph.op("Gather", [graph.op("Shape", [x]), integer(TIME_AXIS)]);
  const end = graph.op("Add", [length, integer(endOffset)]);
  return graph.op("Unsqueeze", [
    graph.op("Range", [integer(0), end, integer(step)]),
    graph.ints(1),
  ]);
}

/**
 * PyTorch's `ConvTranspose1d`, with `weight` as [inputs, outputs, taps]. It is written as an
 * ordinary convolution that gives all `stride` phases of the output as channels, which is faster.
 */
export function upsample(graph: GraphBuilder, x: Value, kernel: Kernel, apply = convolve): Value {
  const { weight, bias, stride, padding } = kernel;
  const [inputs, outputs, length] = weight.dims;
  const taps = length / stride;
  const data = new Float32Array(weight.data.length);
  for (let i = 0; i < data.length; i++) {
    const at = i % length;
    const output = Math.floor(i / length) % outputs;
    const input = Math.floor(i / length / outputs);
    const tap = taps - 1 - Math.floor(at / stride);
    data[(((at % stride) * outputs + output) * inputs + input) * taps + tap] = weight.data[i];
  }
  const channels = stride * outputs;
  const phases = apply(graph, x, {
    weight: { data, dims: [channels, inputs, taps] },
    bias: bias && {
      data: Float32Array.from({ length: channels }, (_, i) => bias.data[i % outputs]),
      dims: [channels],
    },
    dilation: 1,
    stride: 1,
    padding: taps - 1,
  });
  const signal = graph.op("Reshape", [phases, graph.ints(0, 0, -1, outputs)]);
  return slice(graph, signal, TIME_AXIS, padding, -padding);
}
