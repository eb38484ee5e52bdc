import type { WeightFormat } from "../../catalog/model-entry.ts";
import { WAV2VEC2 } from "../../catalog/wav2vec2.ts";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import { gelu, layerNorm, linear, weightOf } from "../layers.ts";
import type { Weights } from "../safetensors.ts";

const CONVOLUTIONS = 7;
const EPSILON = 1e-5;

/** Samples to frames. It may be run on any stretch that starts at a frame. */
export function featureGraph(weights: Weights, format: WeightFormat): Uint8Array {
  const graph = new GraphBuilder(format);
  const extractor: Weights = (name) => weights(`wav2vec2.feature_extractor.conv_layers.${name}`);
  let x = gelu(graph, normalisedConvolution(graph, extractor));
  for (let layer = 1; layer < CONVOLUTIONS; layer++) {
    const kernel = weightOf(graph, extractor(`${layer}.conv.weight`));
    x = gelu(graph, graph.op("Conv", [x, kernel], { strides: [2] }));
  }
  const projection: Weights = (name) => weights(`wav2vec2.feature_projection.${name}`);
  x = graph.op("Transpose", [x], { perm: [0, 2, 1] });
  x = layerNorm(graph, x, projection("layer_norm.weight"), projection("layer_norm.bias"));
  x = linear(graph, x, projection("projection.weight"), projection("projection.bias"));
  graph.output("frames", x, "float32", [1, "frames", WAV2VEC2.width]);
  return graph.serialise();
}

/**
 * The first convolution's channels are each normalised over the whole utterance, which for 30 s
 * would mean holding 200 MB. Being linear, their means and variances follow from the mean and
 * covariance of the windows that it sees, so those are inputs, and fold into its weights.
 */
function normalisedConvolution(graph: GraphBuilder, extractor: Weights): Value {
  const { firstKernel, firstStride } = WAV2VEC2;
  const samples = graph.input("samples", "float32", [1, 1, "samples"]);
  const mean = graph.input("mean", "float32", [firstKernel, 1]);
  const covariance = graph.input("covariance", "float32", [firstKernel, firstKernel]);
  const { data, dims } = extractor("0.conv.weight");
  const kernel = graph.constant(data, [dims[0], firstKernel]);
  const column = (name: string) => graph.constant(extractor(name).data, [dims[0], 1]);

  const terms = graph.op("Mul", [graph.op("MatMul", [kernel, covariance]), kernel]);
  const variance = graph.op("Relu", [graph.op("ReduceSum", [terms, graph.ints(1)])]);
  const deviation = graph.op("Sqrt", [graph.op("Add", [variance, graph.scalar(EPSILON)])]);
  const gain = graph.op("Div", [column("0.layer_norm.weight"), deviation]);
  const scaled = graph.op("Mul", [kernel, gain]);
  const bias = graph.op("Sub", [column("0.layer_norm.bias"), graph.op("MatMul", [scaled, mean])]);
  const operands = [
    samples,
    graph.op("Reshape", [scaled, graph.ints(...dims)]),
    graph.op("Reshape", [bias, graph.ints(-1)]),
  ];
  return graph.op("Conv", operands, { strides: [firstStride] });
}
