import { KOKORO_STYLE_SIZE } from "../../catalog/voice-graphs.ts";
import type { Value } from "../graph-builder.ts";
import { attend, layerNorm, splitHeads, weightOf } from "../layers.ts";
import { scaled, transpose } from "../matrices.ts";
import type { Weight } from "../safetensors.ts";
import {
  CHANNEL_AXIS,
  convolve,
  convolveExactly,
  leakyRelu,
  pointwise,
  sharedConvolution,
  signalDims,
  slice,
} from "./convolution.ts";
import { BLOCK_SLOPE, type KokoroGraph } from "./kokoro-layers.ts";

export const TEXT_CHANNELS = 512;
export const PROSODY_CHANNELS = TEXT_CHANNELS + KOKORO_STYLE_SIZE;

const ALBERT = "/encoder/bert/encoder/albert_layer_groups.0/albert_layers.0";
const ALBERT_LAYERS = 12;
const ALBERT_HEADS = 12;
const ALBERT_WIDTH = 768;
const ALBERT_EPSILON = 1e-12;

/** From phoneme ids to each token's frames, and its features for the prosody and for the decoder. */
export function writeEncoder(graph: KokoroGraph): void {
  const ids = graph.input("ids", "int32", [1, 1, "tokens"]);
  const context = convolve(graph, albert(graph, ids), denseKernel(graph, "/encoder/bert_encoder"));
  // Adding the style to zeros repeats it for each token.
  const zeros = graph.op("Mul", [
    slice(graph, context, CHANNEL_AXIS, 0, KOKORO_STYLE_SIZE),
    graph.scalar(0),
  ]);
  const styles = graph.op("Add", [zeros, graph.style]);
  const ones = graph.constant(new Float32Array(TEXT_CHANNELS).fill(1));
  let prosody = graph.join(context, styles);
  for (const layer of [0, 2, 4]) {
    const path = "/encoder/predictor/text_encoder/lstms";
    const normed = graph.op("LayerNormalization", [graph.lstm(prosody, `${path}.${layer}`), ones]);
    const [gain, shift] = graph.modulation(`${path}.${layer + 1}`);
    prosody = graph.join(graph.op("Add", [graph.op("Mul", [normed, gain]), shift]), styles);
  }
  const logits = convolveExactly(
    graph,
    graph.lstm(prosody, "/encoder/predictor/lstm"),
    denseKernel(graph, "/encoder/predictor/duration_proj/linear_layer"),
  );
  const frames = graph.op("ReduceSum", [graph.op("Sigmoid", [logits]), graph.ints(CHANNEL_AXIS)]);
  const text = encodeText(graph, ids);
  graph.output("frames", frames, "float32", signalDims("tokens", 1));
  graph.output("prosody", prosody, "float32", signalDims("tokens", PROSODY_CHANNELS));
  graph.output("text", text, "float32", signalDims("tokens", TEXT_CHANNELS));
}

function encodeText(graph: KokoroGraph, ids: Value): Value {
  const path = "/encoder/text_encoder";
  const [table] = graph.source.operands(`${path}/embedding/Gather`);
  let x = graph.op("Gather", [weightOf(graph, table), ids]);
  for (const layer of ["cnn.0", "cnn.1", "cnn.2"]) {
    const [gain, bias] = graph.source.operands(`${path}/${layer}/${layer}.1/LayerNormalization`);
    const mixed = graph.conv(x, `${path}/${layer}/${layer}.0`);
    x = leakyRelu(graph, layerNorm(graph, mixed, gain, bias), BLOCK_SLOPE);
  }
  return graph.lstm(x, `${path}/lstm`);
}

/** PL-BERT, an ALBERT over phonemes: one layer, applied twelve times. */
function albert(graph: KokoroGraph, ids: Value): Value {
  const dense = (module: string, factor = 1) =>
    sharedConvolution(graph, denseKernel(graph, module, factor));
  const norm = (x: Value, y: Value, module: string) => {
    const [gain, bias] = graph.source.operands(`${module}/LayerNormalization`);
    return layerNorm(graph, graph.op("Add", [x, y]), gain, bias, ALBERT_EPSILON);
  };
  const table = (name: string) => graph.source.weight(`encoder.bert.embeddings.${name}.weight`);
  const words = table("word_embeddings");
  const firstType = graph.constant(table("token_type_embeddings").data.slice(0, words.dims[1]));
  const positions = graph.op("Slice", [
    weightOf(graph, table("position_embeddings")),
    graph.ints(0),
    graph.op("Shape", [ids], { start: 2 }),
  ]);
  const embedded = norm(
    graph.op("Gather", [weightOf(graph, words), ids]),
    graph.op("Add", [positions, firstType]),
    "/encoder/bert/embeddings/LayerNorm",
  );
  const projections = [
    dense(`${ALBERT}/attention/query`, (ALBERT_WIDTH / ALBERT_HEADS) ** -0.5),
    dense(`${ALBERT}/attention/key`),
    dense(`${ALBERT}/attention/value`),
  ];
  const [mix, widen, narrow] = ["attention/dense", "ffn", "ffn_output"].map((name) =>
    dense(`${ALBERT}/${name}`),
  );
  let x = dense("/encoder/bert/encoder/embedding_hidden_mapping_in")(embedded);
  for (let layer = 0; layer < ALBERT_LAYERS; layer++) {
    const [queries, keys, values] = projections.map((project) =>
      splitHeads(graph, graph.op("Squeeze", [project(x), graph.ints(0)]), ALBERT_HEADS),
    );
    const { context } = attend(graph, queries, keys, values);
    const attended = mix(graph.op("Unsqueeze", [context, graph.ints(0)]));
    x = norm(x, attended, `${ALBERT}/attention/LayerNorm`);
    const hidden = graph.op("Gelu", [widen(x)], { approximate: "tanh" });
    x = norm(x, narrow(hidden), `${ALBERT}/full_layer_layer_norm`);
  }
  return x;
}

function denseKernel({ source }: KokoroGraph, module: string, factor = 1) {
  const [[matrix], [bias]] = ["MatMul", "Add"].map((type) => source.operands(`${module}/${type}`));
  const [inputs, outputs] = matrix.dims;
  const weight: Weight = { data: transpose(matrix.data, inputs, outputs), dims: [outputs, inputs] };
  return pointwise(scaled(weight, factor), scaled(bias, factor));
}
