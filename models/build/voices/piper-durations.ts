import { PIPER_CHANNELS } from "../../catalog/voice-graphs.ts";
import { ELEMENT_TYPES, type GraphBuilder, type Value } from "../graph-builder.ts";
import { gelu } from "../layers.ts";
import { CHANNEL_AXIS, convolveExactly, halves, slice } from "./convolution.ts";
import { channelNorm } from "./piper-encoder.ts";
import type { PublishedGraph } from "./published-graph.ts";

/** The spline flows in the order in which sampling runs them. */
const FLOWS = [7, 5, 3];
const SEPARABLE_LAYERS = 3;
const BINS = 10;
/** The spline is the identity outside ±BOUND. */
const BOUND = 5;
/** The least share of a bin, and the least slope at a knot. */
const FLOOR = 1e-3;

/** VITS's stochastic duration predictor: from two channels of noise to frames for each token. */
export function predictFrames(
  graph: GraphBuilder,
  encoded: Value,
  noise: Value,
  source: PublishedGraph,
): Value {
  const conv = (x: Value, module: string) => convolveExactly(graph, x, source.kernel(module));
  const features = separableStack(graph, conv(encoded, "/dp/pre"), source, "dp");
  const condition = conv(features, "/dp/proj");
  // Each flow swaps the two channels, then bends the second as the first and the text direct.
  let [bent, kept] = halves(graph, noise);
  for (const flow of FLOWS) {
    const input = graph.op("Add", [conv(kept, `/dp/flows.${flow}/pre`), condition]);
    const hidden = separableStack(graph, input, source, `dp/flows.${flow}`);
    [bent, kept] = [kept, invertSpline(graph, bent, conv(hidden, `/dp/flows.${flow}/proj`))];
  }
  const shift = source.weight("dp.flows.0.m").data[0];
  const scale = Math.exp(source.operands("/dp/flows.0/Exp")[0].data[0]);
  const centred = graph.op("Sub", [kept, graph.scalar(shift)]);
  return graph.op("Exp", [graph.op("Mul", [centred, graph.scalar(scale)])]);
}

function separableStack(graph: GraphBuilder, input: Value, source: PublishedGraph, path: string) {
  let x = input;
  for (let layer = 0; layer < SEPARABLE_LAYERS; layer++) {
    const step = (y: Value, conv: string, norm: string, group: number) => {
      const kernel = source.kernel(`/${path}/convs/${conv}.${layer}`);
      const name = `${path.replace("/", ".")}.convs.${norm}.${layer}`;
      return gelu(
        graph,
        channelNorm(graph, convolveExactly(graph, y, kernel, group), source, name),
      );
    };
    const depthwise = step(x, "convs_sep", "norms_1", PIPER_CHANNELS);
    x = graph.op("Add", [x, step(depthwise, "convs_1x1", "norms_2", 1)]);
  }
  return x;
}

/** The inverse of a rational-quadratic spline (Durkan et al., "Neural Spline Flows", 2019). */
function invertSpline(graph: GraphBuilder, y: Value, parameters: Value): Value {
  const operand = (x: Value | number) => (typeof x === "number" ? graph.scalar(x) : x);
  const [add, sub, mul, div] = ["Add", "Sub", "Mul", "Div"].map(
    (type) => (a: Value | number, b: Value | number) => graph.op(type, [operand(a), operand(b)]),
  );
  const part = (x: Value, from: number, to: number) => slice(graph, x, CHANNEL_AXIS, from, to);
  const padded = (x: Value, before: number, after: number, value: number) =>
    graph.op("Pad", [x, graph.ints(0, 0, 0, before, 0, 0, 0, after), graph.scalar(value)]);
  const knots = (logits: Value) => {
    const shares = graph.op("Softmax", [mul(logits, PIPER_CHANNELS ** -0.5)]);
    const sizes = mul(add(mul(shares, 1 - BINS * FLOOR), FLOOR), 2 * BOUND);
    const axis = graph.constant(Int32Array.of(CHANNEL_AXIS), []);
    return sub(padded(graph.op("CumSum", [sizes, axis]), 1, 0, 0), BOUND);
  };
  const xs = knots(part(parameters, 0, BINS));
  const ys = knots(part(parameters, BINS, 2 * BINS));
  const logSlopes = graph.op("Exp", [part(parameters, 2 * BINS, 3 * BINS - 1)]);
  const slopes = padded(add(graph.op("Log", [add(logSlopes, 1)]), FLOOR), 1, 1, 1);

  const inside = graph.op("Clip", [y, graph.scalar(-BOUND), graph.scalar(BOUND)]);
  const isPast = graph.op("GreaterOrEqual", [inside, part(ys, 1, BINS)]);
  const past = graph.op("Cast", [isPast], { to: ELEMENT_TYPES.float32 });
  const isInBin = sub(padded(past, 1, 0, 1), padded(past, 0, 1, 0));
  const ends = (values: Value) =>
    [0, 1].map((side) =>
      graph.op("ReduceSum", [
        mul(isInBin, part(values, side, BINS + side)),
        graph.ints(CHANNEL_AXIS),
      ]),
    );
  const [[x0, x1], [y0, y1], [d0, d1]] = [xs, ys, slopes].map(ends);

  const [width, height, rise] = [sub(x1, x0), sub(y1, y0), sub(inside, y0)];
  const slope = div(height, width);
  const bend = mul(rise, sub(add(d0, d1), mul(slope, 2)));
  const a = add(bend, mul(height, sub(slope, d0)));
  const b = sub(mul(height, d0), bend);
  const minusC = mul(slope, rise);
  const discriminant = graph.op("Relu", [add(mul(b, b), mul(mul(a, minusC), 4))]);
  const root = div(mul(minusC, 2), add(b, graph.op("Sqrt", [discriminant])));
  return add(add(mul(root, width), x0), sub(y, inside));
}
