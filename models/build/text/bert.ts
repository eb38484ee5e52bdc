import type { WeightFormat } from "../../catalog/model-entry.ts";
import { ELEMENT_TYPES, GraphBuilder, type Value } from "../graph-builder.ts";
import { attend, embedding, gelu, layerNorm, linear, splitHeads, weightOf } from "../layers.ts";
import { quantise, scaled, transpose } from "../matrices.ts";
import type { Weight, Weights } from "../safetensors.ts";

/** Where a family of checkpoints keeps each part of a layer. */
const PARTS = {
  bert: {
    layers: "encoder.layer",
    query: "attention.self.query",
    key: "attention.self.key",
    value: "attention.self.value",
    attended: "attention.output.dense",
    attendedNorm: "attention.output.LayerNorm",
    widen: "intermediate.dense",
    narrow: "output.dense",
    outputNorm: "output.LayerNorm",
  },
  distilbert: {
    layers: "transformer.layer",
    query: "attention.q_lin",
    key: "attention.k_lin",
    value: "attention.v_lin",
    attended: "attention.out_lin",
    attendedNorm: "sa_layer_norm",
    widen: "ffn.lin1",
    narrow: "ffn.lin2",
    outputNorm: "output_layer_norm",
  },
} as const;

/** Every encoder in the catalog has these. */
const HEADS = 12;
const NORM_EPSILON = 1e-12;

export interface BertLayout {
  readonly family: keyof typeof PARTS;
  /** What the checkpoint puts before the encoder's names. */
  readonly prefix: string;
  readonly layerCount: number;
}

/**
 * BERT or DistilBERT over `ids` [batch, length] and `positions` [length]. There is no mask: a batch
 * holds texts of one length. An fp32 graph computes in floats, but still stores 8-bit matrices.
 */
export class BertGraph {
  readonly graph: GraphBuilder;
  /** Each layer's output, the last layer's last. */
  readonly states: Value[] = [];

  constructor(
    readonly weights: Weights,
    readonly layout: BertLayout,
    readonly format: WeightFormat,
  ) {
    this.graph = new GraphBuilder(format === "fp32" ? "int8" : format);
    let state = this.#embed();
    for (let layer = 0; layer < layout.layerCount; layer++) {
      state = this.#layer(state, `${layout.prefix}${PARTS[layout.family].layers}.${layer}`);
      this.states.push(state);
    }
  }

  get last(): Value {
    return this.states[this.states.length - 1];
  }

  /** A head is small and its rounding would show in the scores, so it stays in floats. */
  head(x: Value, name: string): Value {
    const { data, dims } = this.weights(`${name}.weight`);
    const matrix = this.graph.constant(transpose(data, dims[0], dims[1]), [dims[1], dims[0]]);
    return this.#affine(x, matrix, this.weights(`${name}.bias`));
  }

  #embed(): Value {
    const { graph, weights } = this;
    const name = `${this.layout.prefix}embeddings`;
    const ids = graph.input("ids", "int32", ["batch", "length"]);
    const positions = graph.input("positions", "int32", ["length"]);
    let sum = graph.op("Add", [
      embedding(graph, ids, weights(`${name}.word_embeddings.weight`)),
      graph.op("Gather", [
        weightOf(graph, weights(`${name}.position_embeddings.weight`)),
        positions,
      ]),
    ]);
    if (this.layout.family === "bert") {
      const { data, dims } = weights(`${name}.token_type_embeddings.weight`);
      sum = graph.op("Add", [sum, graph.constant(data.slice(0, dims[1]))]);
    }
    return this.#norm(sum, `${name}.LayerNorm`);
  }

  #layer(x: Value, name: string): Value {
    const { graph } = this;
    const parts = PARTS[this.layout.family];
    const width = this.weights(`${name}.${parts.query}.bias`).dims[0];
    const heads = (part: string, factor?: number) =>
      splitHeads(graph, this.#project(x, `${name}.${part}`, factor), HEADS);
    const queries = heads(parts.query, 1 / Math.sqrt(width / HEADS));
    const { context } = attend(graph, queries, heads(parts.key), heads(parts.value));
    const attended = this.#norm(
      graph.op("Add", [x, this.#project(context, `${name}.${parts.attended}`)]),
      `${name}.${parts.attendedNorm}`,
    );
    const wide = gelu(graph, this.#project(attended, `${name}.${parts.widen}`));
    return this.#norm(
      graph.op("Add", [attended, this.#project(wide, `${name}.${parts.narrow}`)]),
      `${name}.${parts.outputNorm}`,
    );
  }

  #project(x: Value, name: string, factor?: number): Value {
    const { graph } = this;
    const [weight, bias] = [`${name}.weight`, `${name}.bias`]
      .map(this.weights)
      .map((each) => (factor ? scaled(each, factor) : each));
    if (this.format !== "fp32") return linear(graph, x, weight, bias);
    // The runtime folds these two nodes into a float matrix when it loads the graph.
    const [outputs, inputs] = weight.dims;
    const { values, scales } = quantise(weight.data, inputs);
    const bytes = graph.constant(transpose(values, outputs, inputs), [inputs, outputs]);
    const floats = graph.op("Cast", [bytes], { to: ELEMENT_TYPES.float32 });
    return this.#affine(x, graph.op("Mul", [floats, graph.constant(scales)]), bias);
  }

  #affine(x: Value, matrix: Value, bias: Weight): Value {
    const { graph } = this;
    return graph.op("Add", [graph.op("MatMul", [x, matrix]), weightOf(graph, bias)]);
  }

  #norm(x: Value, name: string): Value {
    const [gain, bias] = [`${name}.weight`, `${name}.bias`].map(this.weights);
    return layerNorm(this.graph, x, gain, bias, NORM_EPSILON);
  }
}
