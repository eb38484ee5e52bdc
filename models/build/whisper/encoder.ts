import type { WeightFormat } from "../../catalog/model-entry.ts";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import { attend, compactWeightOf, gelu, linear, splitHeads } from "../layers.ts";
import { transpose } from "../matrices.ts";
import type { Weights } from "../safetensors.ts";
import {
  attendFused,
  type Checkpoint,
  FINEST_STEP,
  feedForward,
  HEAD_SIZE,
  normalise,
  project,
  projection,
} from "./checkpoint.ts";
import { appendSilence, KEY_SIZE, withCountElement } from "./stored-silence.ts";

const TO_THE_END = 2 ** 31 - 1;
/** The most that saving in 16 bits changes a value within ±1, with some room. */
const BF16_ROUNDING = 0.003;

/**
 * Encodes only the frames that it is given, and outputs each decoder layer's cross-attention keys
 * (transposed) and values, so that they are computed once.
 */
export function buildEncoder(
  checkpoint: Checkpoint,
  silence: Weights,
  format: WeightFormat,
): GraphBuilder {
  const { heads, melBands, encoderLayers, decoderLayers } = checkpoint;
  const graph = new GraphBuilder(format, FINEST_STEP.encoder);
  const mel = graph.input("mel", "float32", [1, "frames", melBands]);
  const positions = graph.input("positions", "int32", ["positions"]);
  const window = graph.input("window", "int32", []);

  let x = embedFrames(graph, checkpoint, mel, positions);
  for (let index = 0; index < encoderLayers; index++) {
    const layer = `model.encoder.layers.${index}`;
    const normalised = normalise(graph, checkpoint, `${layer}.self_attn_layer_norm`, x);
    x = graph.op("Add", [x, selfAttention(graph, checkpoint, silence, index, normalised, window)]);
    x = feedForward(graph, checkpoint, layer, x);
  }
  x = normalise(graph, checkpoint, "model.encoder.layer_norm", x);

  for (let index = 0; index < decoderLayers; index++) {
    const audio = keysAndValues(graph, checkpoint, `model.decoder.layers.${index}.encoder_attn`, x);
    const { keys, values } = appendSilence(graph, silence, `decoder.${index}`, audio, window);
    const byHead = graph.op("Reshape", [keys, graph.ints(0, 0, heads, -1)]);
    const transposed = graph.op("Transpose", [byHead], { perm: [0, 2, 3, 1] });
    graph.output(`audio_keys_${index}`, transposed, "float32", [1, heads, KEY_SIZE, "audio"]);
    graph.output(`audio_values_${index}`, splitHeads(graph, values, heads), "float32", [
      1,
      heads,
      "audio",
      HEAD_SIZE,
    ]);
  }
  return graph;
}

/** The first layer's input. */
export function embedFrames(
  graph: GraphBuilder,
  checkpoint: Checkpoint,
  mel: Value,
  positions: Value,
): Value {
  const once = convolve(graph, checkpoint, "model.encoder.conv1", 1, mel);
  const twice = convolve(graph, checkpoint, "model.encoder.conv2", 2, once);
  return graph.op("Add", [
    twice,
    graph.op("Gather", [positionTable(graph, checkpoint), positions]),
  ]);
}

/** A convolution as a matrix product over each frame and its neighbours, so that it runs in 8 bits. */
function convolve(
  graph: GraphBuilder,
  { weights }: Checkpoint,
  name: string,
  stride: number,
  x: Value,
): Value {
  const {
    data,
    dims: [outputs, inputs, taps],
  } = weights(`${name}.weight`);
  const row = inputs * taps;
  const byTap = new Float32Array(data.length);
  for (let at = 0; at < data.length; at += row) {
    byTap.set(transpose(data.subarray(at, at + row), inputs, taps), at);
  }
  const padded = graph.op("Pad", [x, graph.ints(0, 1, 0, 0, 1, 0)]);
  const shifted = [-2, -1, TO_THE_END].map((end, start) =>
    graph.op("Slice", [padded, ...[start, end, 1, stride].map((value) => graph.ints(value))]),
  );
  const kernel = { data: byTap, dims: [outputs, row] };
  const neighbourhoods = graph.op("Concat", shifted, { axis: 2 });
  return gelu(graph, linear(graph, neighbourhoods, kernel, weights(`${name}.bias`)));
}

/** The position table as a formula, which the runtime evaluates on load: 3 MB less to download. */
function positionTable(graph: GraphBuilder, { weights }: Checkpoint): Value {
  const table = weights("model.encoder.embed_positions.weight");
  const [positions, width] = table.dims;
  const pairs = width / 2;
  const rates = Float32Array.from({ length: pairs }, (_, i) => 10_000 ** (-i / (pairs - 1)));
  const isFormula = table.data.every((value, at) => {
    const angle = Math.floor(at / width) * rates[at % pairs];
    const expected = at % width < pairs ? Math.sin(angle) : Math.cos(angle);
    return Math.abs(value - expected) < BF16_ROUNDING;
  });
  // Fine-tuning may have moved it.
  if (!isFormula) return compactWeightOf(graph, table);
  const steps = Float32Array.from({ length: positions }, (_, i) => i);
  const angles = graph.op("Mul", [graph.constant(steps, [positions, 1]), graph.constant(rates)]);
  return graph.op("Concat", [graph.op("Sin", [angles]), graph.op("Cos", [angles])], { axis: 1 });
}

function keysAndValues(graph: GraphBuilder, checkpoint: Checkpoint, attention: string, x: Value) {
  return {
    keys: project(graph, x, withCountElement(projection(checkpoint, attention, "k"), 0)),
    values: project(graph, x, projection(checkpoint, attention, "v")),
  };
}

function selfAttention(
  graph: GraphBuilder,
  checkpoint: Checkpoint,
  silence: Weights,
  index: number,
  x: Value,
  window: Value,
): Value {
  const { heads } = checkpoint;
  const name = `model.encoder.layers.${index}.self_attn`;
  const queries = project(graph, x, withCountElement(projection(checkpoint, name, "q"), 1));
  const audio = keysAndValues(graph, checkpoint, name, x);
  const { keys, values } = appendSilence(graph, silence, `encoder.${index}`, audio, window);
  const split = (value: Value) => splitHeads(graph, value, heads);
  const context =
    graph.format === "nbits"
      ? attend(graph, split(queries), split(keys), split(values)).context
      : attendFused(graph, checkpoint, queries, keys, values);
  return project(graph, context, projection(checkpoint, name, "out"));
}
