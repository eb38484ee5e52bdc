import type { WeightFormat } from "../../catalog/model-entry.ts";
import { PIPER_CHANNELS } from "../../catalog/voice-graphs.ts";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import { scaled } from "../matrices.ts";
import {
  convolveExactly,
  type Kernel,
  leakyRelu,
  pointwise,
  signalDims,
  upsample,
} from "./convolution.ts";
import type { PublishedGraph } from "./published-graph.ts";

const BLOCKS_PER_STAGE = 3;
const SLOPE = 0.1;
const LAST_SLOPE = 0.01;

/**
 * HiFi-GAN, in floats for every format: 8-bit activations are heard as hiss.
 *
 * A chunk needs a dozen frames of context, nearly all for the first stage. The input `rows`
 * names the frames that go on to the later stages, where most of the work is. Each of its rows is a
 * signal of its own there, because ONNX Runtime shares a narrow convolution between threads by rows.
 */
export function buildPiperVocoder(source: PublishedGraph, format: WeightFormat): Uint8Array {
  const graph = new GraphBuilder(format);
  const latent = graph.input("latent", "float32", signalDims("frames", PIPER_CHANNELS));
  const rows = graph.input("rows", "int32", ["rows", "row_frames"]);
  // Each stage averages its blocks. The division commutes with the ReLU, so it joins the weights.
  const averaging = (kernel: Kernel) => ({
    ...kernel,
    weight: scaled(kernel.weight, 1 / BLOCKS_PER_STAGE),
  });
  let x = convolveExactly(graph, latent, source.kernel("/dec/conv_pre"));
  for (let stage = 0; source.has(`/dec/ups.${stage}/ConvTranspose`); stage++) {
    const kernel = source.kernel(`/dec/ups.${stage}`, "ConvTranspose");
    const isFirst = stage === 0;
    x = leakyRelu(graph, x, SLOPE);
    x = upsample(graph, x, isFirst ? kernel : averaging(kernel), convolveExactly);
    const channels = kernel.weight.dims[1];
    x = sumOfBlocks(graph, x, source, stage, channels);
    if (isFirst) {
      const frames = graph.op("Reshape", [x, graph.ints(1, -1, kernel.stride * channels)]);
      const kept = graph.op("Gather", [frames, rows], { axis: 1 });
      x = graph.op("Reshape", [kept, graph.ints(0, 0, -1, channels)]);
    }
  }
  const last = averaging(source.kernel("/dec/conv_post"));
  const samples = graph.op("Tanh", [convolveExactly(graph, leakyRelu(graph, x, LAST_SLOPE), last)]);
  graph.output("samples", samples, "float32", [1, "rows", "samples", 1]);
  return graph.serialise();
}

function sumOfBlocks(
  graph: GraphBuilder,
  input: Value,
  source: PublishedGraph,
  stage: number,
  channels: number,
): Value {
  // On a CPU, a signal stays in the blocked layout only from one convolution to the next, and sums
  // and activations are fused only into convolutions. One that changes nothing gains both.
  const identity = pointwise({ data: new Float32Array(channels).fill(1), dims: [channels, 1] });
  const blocked = (x: Value) =>
    graph.format === "int8" ? convolveExactly(graph, x, identity, channels) : x;
  const act = (x: Value) => leakyRelu(graph, blocked(x), SLOPE);
  const start = blocked(input);
  const activated = act(start);
  const blocks = Array.from({ length: BLOCKS_PER_STAGE }, (_, index) => {
    const block = `/dec/resblocks.${stage * BLOCKS_PER_STAGE + index}`;
    // A step of the medium voices has one convolution, and a step of the high voices has two.
    const [first, second] = source.has(`${block}/convs.0/Conv`) ? ["convs"] : ["convs1", "convs2"];
    let x = start;
    for (let step = 0; source.has(`${block}/${first}.${step}/Conv`); step++) {
      const conv = (y: Value, name: string) =>
        convolveExactly(graph, y, source.kernel(`${block}/${name}.${step}`));
      const y = conv(step === 0 ? activated : act(x), first);
      x = graph.op("Add", [second ? conv(leakyRelu(graph, y, SLOPE), second) : y, x]);
    }
    return x;
  });
  return blocks.reduce((sum, block) => graph.op("Add", [sum, block]));
}
