import type { WeightFormat } from "../../catalog/model-entry.ts";
import { WAV2VEC2 } from "../../catalog/wav2vec2.ts";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import { attend, gelu, layerNorm, linear, splitHeads, weightOf } from "../layers.ts";
import { scaled, stack, transpose } from "../matrices.ts";
import type { Weights } from "../safetensors.ts";

const LAYERS_PER_STAGE = 12 / WAV2VEC2.stages;
const HEADS = 12;
const POSITION_GROUPS = 16;

/** Some of the transformer's layers. The last stage gives each frame's log-probabilities. */
export function stageGraph(weights: Weights, format: WeightFormat, stage: number): Uint8Array {
  const graph = new GraphBuilder(format);
  const encoder: Weights = (name) => weights(`wav2vec2.encoder.${name}`);
  let x = graph.input("input", "float32", [1, "frames", WAV2VEC2.width]);
  if (stage === 0) x = addPositions(graph, x, encoder);
  for (let layer = stage * LAYERS_PER_STAGE; layer < (stage + 1) * LAYERS_PER_STAGE; layer++) {
    x = transformerLayer(graph, x, (name) => encoder(`layers.${layer}.${name}`));
  }
  if (stage === WAV2VEC2.stages - 1) x = classify(graph, x, weights);
  graph.output("output", x, "float32", [1, "frames", "outputs"]);
  return graph.serialise();
}

/** Positions come from a wide convolution, stored as a direction and a length for each tap. */
function addPositions(graph: GraphBuilder, x: Value, encoder: Weights): Value {
  const direction = encoder("pos_conv_embed.conv.weight_v");
  const lengths = encoder("pos_conv_embed.conv.weight_g").data;
  const taps = lengths.length;
  const squares = new Float64Array(taps);
  direction.data.forEach((value, i) => {
    squares[i % taps] += value * value;
  });
  const factors = squares.map((sum, tap) => lengths[tap] / Math.sqrt(sum));
  const data = direction.data.map((value, i) => value * factors[i % taps]);
  const operands = [
    graph.op("Transpose", [x], { perm: [0, 2, 1] }),
    weightOf(graph, { data, dims: direction.dims }),
    weightOf(graph, encoder("pos_conv_embed.conv.bias")),
  ];
  const pads = [taps / 2, taps / 2 - 1];
  const convolved = gelu(graph, graph.op("Conv", operands, { group: POSITION_GROUPS, pads }));
  const sum = graph.op("Add", [x, graph.op("Transpose", [convolved], { perm: [0, 2, 1] })]);
  return layerNorm(graph, sum, encoder("layer_norm.weight"), encoder("layer_norm.bias"));
}

function transformerLayer(graph: GraphBuilder, x: Value, layer: Weights): Value {
  const dense = (input: Value, name: string) =>
    linear(graph, input, layer(`${name}.weight`), layer(`${name}.bias`));
  const addAndNorm = (a: Value, b: Value, name: string) =>
    layerNorm(graph, graph.op("Add", [a, b]), layer(`${name}.weight`), layer(`${name}.bias`));
  const projections = (kind: string) =>
    stack(
      scaled(layer(`attention.q_proj.${kind}`), (WAV2VEC2.width / HEADS) ** -0.5),
      layer(`attention.k_proj.${kind}`),
      layer(`attention.v_proj.${kind}`),
    );

  const projected = linear(graph, x, projections("weight"), projections("bias"));
  const [queries, keys, values] = graph
    .multiOp("Split", [projected], 3, { axis: -1, num_outputs: 3 })
    .map((part) => splitHeads(graph, part, HEADS));
  const { context } = attend(graph, queries, keys, values);
  const attended = addAndNorm(x, dense(context, "attention.out_proj"), "layer_norm");
  const wide = gelu(graph, dense(attended, "feed_forward.intermediate_dense"));
  return addAndNorm(attended, dense(wide, "feed_forward.output_dense"), "final_layer_norm");
}

/** The head is tiny and decides close calls, so it is never quantised. */
function classify(graph: GraphBuilder, x: Value, weights: Weights): Value {
  const { data, dims } = weights("lm_head.weight");
  const matrix = graph.constant(transpose(data, dims[0], dims[1]), [dims[1], dims[0]]);
  const product = graph.op("MatMul", [x, matrix]);
  const logits = graph.op("Add", [product, weightOf(graph, weights("lm_head.bias"))]);
  // The floor keeps the logarithm finite, so that any text can be aligned.
  const probabilities = graph.op("Softmax", [logits], { axis: -1 });
  return graph.op("Log", [graph.op("Add", [probabilities, graph.scalar(1e-30)])]);
}
