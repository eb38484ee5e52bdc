import type { WeightFormat } from "../../catalog/model-entry.ts";
import { KOKORO_STYLE_SIZE } from "../../catalog/voice-graphs.ts";
import { ELEMENT_TYPES, GraphBuilder, type Value } from "../graph-builder.ts";
import { weightOf } from "../layers.ts";
import {
  CHANNEL_AXIS,
  compactWeight,
  convolve,
  halves,
  leakyRelu,
  TIME_AXIS,
} from "./convolution.ts";
import type { PublishedGraph } from "./published-graph.ts";

const EPSILON = 1e-5;
export const BLOCK_SLOPE = 0.2;

/** One of Kokoro's graphs, with the layers that they share. Each takes half of a voice's style. */
export class KokoroGraph extends GraphBuilder {
  readonly style = this.input("style", "float32", [1, KOKORO_STYLE_SIZE]);

  constructor(
    format: WeightFormat,
    readonly source: PublishedGraph,
  ) {
    super(format);
  }

  conv(x: Value, module: string): Value {
    return convolve(this, x, this.source.kernel(module));
  }

  join(...signals: Value[]): Value {
    return this.op("Concat", signals, { axis: CHANNEL_AXIS });
  }

  /** The gain and the shift that the style gives each channel of a norm. */
  modulation(module: string): [gain: Value, shift: Value] {
    const [weight, bias] = this.source.operands(`${module}/fc/Gemm`);
    const operands = [this.style, compactWeight(this, weight), weightOf(this, bias)];
    const [gain, shift] = halves(this, this.op("Gemm", operands, { transB: 1 }));
    return [this.op("Add", [gain, this.scalar(1)]), shift];
  }

  /**
   * Adaptive instance norm, times `factor`. All but four steps work on one value for each channel.
   * It looks at the whole phrase, which is why Kokoro cannot run in chunks.
   */
  adaptiveNorm(x: Value, module: string, factor = this.scalar(1)): Value {
    const mul = (a: Value, b: Value) => this.op("Mul", [a, b]);
    const shares = this.#sharesOfTime(x);
    const average = (y: Value) => this.op("MatMul", [shares, y]);
    const [gain, shift] = this.modulation(module);
    const mean = average(x);
    const variance = this.op("Relu", [this.op("Sub", [average(mul(x, x)), mul(mean, mean)])]);
    const deviation = this.op("Sqrt", [this.op("Add", [variance, this.scalar(EPSILON)])]);
    const slope = this.op("Div", [gain, deviation]);
    const offset = this.op("Sub", [shift, mul(mean, slope)]);
    return this.op("Add", [mul(x, mul(slope, factor)), mul(offset, factor)]);
  }

  /** A row of 1 / frames. A product with it is several times as fast as `ReduceMean` on this axis. */
  #sharesOfTime(x: Value): Value {
    const frames = this.op("Shape", [x], { start: TIME_AXIS, end: CHANNEL_AXIS });
    const share = this.op("Reciprocal", [this.op("Cast", [frames], { to: ELEMENT_TYPES.float32 })]);
    return this.op("Expand", [share, this.op("Concat", [this.ints(1, 1, 1), frames], { axis: 0 })]);
  }

  /** A bidirectional LSTM over time. */
  lstm(x: Value, module: string): Value {
    const [input, recurrent, bias] = this.source.operands(`${module}/LSTM`);
    const hiddenSize = recurrent.dims[2];
    const steps = this.op("Reshape", [x, this.ints(-1, 1, input.dims[2])]);
    const weights = [compactWeight(this, input, 2), compactWeight(this, recurrent, 2)];
    const states = this.op("LSTM", [steps, ...weights, weightOf(this, bias)], {
      direction: "bidirectional",
      hidden_size: hiddenSize,
    });
    return this.op("Reshape", [states, this.ints(1, 1, -1, 2 * hiddenSize)]);
  }

  /** StyleTTS 2's residual block. One that has a `pool` doubles the frame rate. */
  residualBlock(x: Value, module: string): Value {
    const activate = (y: Value, norm: string) =>
      leakyRelu(this, this.adaptiveNorm(y, `${module}/${norm}`), BLOCK_SLOPE);
    let shortcut = this.source.has(`${module}/conv1x1/Conv`)
      ? this.conv(x, `${module}/conv1x1`)
      : x;
    let y = activate(x, "norm1");
    if (this.source.has(`${module}/pool/ConvTranspose`)) {
      y = this.#pool(y, `${module}/pool`);
      const channels = this.source.kernel(`${module}/conv2`).weight.dims[0];
      shortcut = this.#interleave(shortcut, shortcut, channels);
    }
    y = this.conv(activate(this.conv(y, `${module}/conv1`), "norm2"), `${module}/conv2`);
    return this.op("Mul", [this.op("Add", [y, shortcut]), this.scalar(Math.SQRT1_2)]);
  }

  /** A depthwise transposed convolution with three taps and stride 2, as its two phases. */
  #pool(x: Value, module: string): Value {
    const [weight, bias] = this.source.operands(`${module}/ConvTranspose`);
    const tap = (y: Value, index: number) =>
      this.op("Mul", [y, this.constant(weight.data.filter((_, i) => i % 3 === index))]);
    const later = this.op("Slice", [x, this.ints(1), this.ints(2 ** 30), this.ints(TIME_AXIS)]);
    const next = this.op("Pad", [later, this.ints(0, 0, 0, 0, 0, 0, 1, 0)]);
    const odd = this.op("Add", [tap(x, 2), tap(next, 0)]);
    return this.op("Add", [this.#interleave(tap(x, 1), odd, weight.dims[0]), weightOf(this, bias)]);
  }

  #interleave(even: Value, odd: Value, channels: number): Value {
    return this.op("Reshape", [this.join(even, odd), this.ints(1, 1, -1, channels)]);
  }
}
