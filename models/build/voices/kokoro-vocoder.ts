import { KOKORO_BINS } from "../../catalog/voice-graphs.ts";
import type { Value } from "../graph-builder.ts";
import { scaled } from "../matrices.ts";
import { convolveExactly, halves, leakyRelu, signalDims, upsample } from "./convolution.ts";
import type { KokoroGraph } from "./kokoro-layers.ts";

const GENERATOR = "/decoder/decoder/generator";
const BLOCKS_PER_STAGE = 3;
const STEPS_PER_BLOCK = 3;
const SLOPE = 0.1;
const LAST_SLOPE = 0.01;

/** One of iSTFTNet's two stages. Each raises the frame rate and mixes in the harmonic source. */
export function writeVocoderStage(graph: KokoroGraph, stage: 0 | 1): void {
  const kernel = graph.source.kernel(`${GENERATOR}/ups.${stage}`, "ConvTranspose");
  const [inputs, outputs] = kernel.weight.dims;
  const signal = graph.input("signal", "float32", signalDims("frames", inputs));
  const harmonics = graph.input("harmonics", "float32", signalDims("hops", 2 * KOKORO_BINS));
  let x = upsample(graph, leakyRelu(graph, signal, SLOPE), kernel);
  // A centred transform has one frame more than it has hops.
  if (stage === 1)
    x = graph.op("Pad", [x, graph.ints(0, 0, 1, 0, 0, 0, 0, 0)], { mode: "reflect" });
  const source = graph.source.kernel(`${GENERATOR}/noise_convs.${stage}`);
  const excitation = convolveExactly(graph, harmonics, source);
  const mixed = graph.op("Add", [x, snakeBlock(graph, excitation, `noise_res.${stage}`)]);
  const sum = Array.from({ length: BLOCKS_PER_STAGE }, (_, index) =>
    snakeBlock(graph, mixed, `resblocks.${stage * BLOCKS_PER_STAGE + index}`),
  ).reduce((total, block) => graph.op("Add", [total, block]));
  const mean = graph.op("Mul", [sum, graph.scalar(1 / BLOCKS_PER_STAGE)]);
  if (stage === 0) graph.output("result", mean, "float32", signalDims("resultFrames", outputs));
  else graph.output("result", waveform(graph, mean), "float32", signalDims("samples", 1));
}

function snakeBlock(graph: KokoroGraph, input: Value, name: string): Value {
  const half = (x: Value, side: number, step: number) => {
    const alpha = graph.source.weight(
      `decoder.decoder.generator.${name}.alpha${side}.${step}`,
    ).data;
    const norm = `${GENERATOR}/${name}/adain${side}.${step}`;
    const angle = graph.adaptiveNorm(x, norm, graph.constant(alpha));
    // The snake activation, x + sin²(αx) / α, from the angle αx.
    const sine = graph.op("Sin", [angle]);
    const sum = graph.op("Add", [angle, graph.op("Mul", [sine, sine])]);
    const snake = graph.op("Mul", [sum, graph.constant(alpha.map((value) => 1 / value))]);
    return graph.conv(snake, `${GENERATOR}/${name}/convs${side}.${step}`);
  };
  let x = input;
  for (let step = 0; step < STEPS_PER_BLOCK; step++) {
    x = graph.op("Add", [half(half(x, 1, step), 2, step), x]);
  }
  return x;
}

/** Predicts each bin's magnitude and phase, and inverts the short-time transform. */
function waveform(graph: KokoroGraph, x: Value): Value {
  const post = graph.source.kernel(`${GENERATOR}/conv_post`);
  const predicted = convolveExactly(graph, leakyRelu(graph, x, LAST_SLOPE), post);
  const [logMagnitude, angle] = halves(graph, predicted);
  const magnitude = graph.op("Exp", [logMagnitude]);
  const phase = graph.op("Sin", [angle]);
  const spectrum = graph.join(
    ...["Cos", "Sin"].map((part) => graph.op("Mul", [magnitude, graph.op(part, [phase])])),
  );
  const basis = graph.source.kernel(`${GENERATOR}/istft/stft`, "ConvTranspose");
  const length = basis.weight.dims[2];
  const inverse = {
    ...basis,
    weight: scaled(basis.weight, length / basis.stride),
    padding: length / 2,
  };
  return upsample(graph, spectrum, inverse, convolveExactly);
}
