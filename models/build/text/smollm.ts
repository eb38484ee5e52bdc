import { readFile } from "node:fs/promises";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import { linear, rmsNorm, splitHeads } from "../layers.ts";
import { scaled, stack } from "../matrices.ts";
import type { Recipe } from "../recipe.ts";
import { readSafetensors, type Weights } from "../safetensors.ts";
import { tiedEmbedding } from "../tied-embedding.ts";

const LAYERS = 30;
/** Each head of keys and values serves a group of the query heads. */
const [HEADS, GROUPS] = [9, 3];
const HEAD_SIZE = 64;
const ROTARY_BASE = 100_000;
const NORM_EPSILON = 1e-5;

/** Turns each pair of a head's values by an angle that grows with the token's position. */
function rotaryEmbedding(graph: GraphBuilder, positions: Value): (heads: Value) => Value {
  const half = HEAD_SIZE / 2;
  const perValue = (valueAt: (index: number) => number) =>
    graph.constant(Float32Array.from({ length: HEAD_SIZE }, (_, index) => valueAt(index)));
  const angles = graph.op("Mul", [positions, perValue((i) => ROTARY_BASE ** (-(i % half) / half))]);
  const cosines = graph.op("Cos", [angles]);
  const sines = graph.op("Mul", [graph.op("Sin", [angles]), perValue((i) => (i < half ? -1 : 1))]);
  return (heads) => {
    const halves = graph.multiOp("Split", [heads], 2, { axis: -1, num_outputs: 2 });
    const swapped = graph.op("Concat", halves.toReversed(), { axis: -1 });
    return graph.op("Add", [graph.op("Mul", [heads, cosines]), graph.op("Mul", [swapped, sines])]);
  };
}

/**
 * Reads a tree of tokens in one run: `mask` lets each see only its ancestors. For each of `rows` it
 * gives the log probability that the token of `targets` comes next.
 */
function scorer(graph: GraphBuilder, weights: Weights): Uint8Array {
  graph.roundsBlocks = true;
  const tokens = graph.input("tokens", "int32", [1, "tokens"]);
  const rotate = rotaryEmbedding(graph, graph.input("positions", "float32", ["tokens", 1]));
  const mask = graph.input("mask", "float32", ["tokens", "tokens"]);
  const rows = graph.input("rows", "int32", ["scored"]);
  const targets = graph.input("targets", "int32", [1, "scored", 1]);
  const weight = (name: string) => weights(`model.${name}.weight`);
  const norm = (x: Value, name: string) => rmsNorm(graph, x, weight(name), NORM_EPSILON);

  const attention = (x: Value, name: string) => {
    const [q, k, v] = ["q", "k", "v"].map((part) => weight(`${name}.${part}_proj`));
    const projected = linear(graph, x, stack(scaled(q, 1 / Math.sqrt(HEAD_SIZE)), k, v));
    const [queries, keys, values] = graph.multiOp(
      "Split",
      [splitHeads(graph, projected, HEADS + 2 * GROUPS), graph.ints(HEADS, GROUPS, GROUPS)],
      3,
      { axis: 1 },
    );
    const grouped = (heads: Value, each: number) =>
      graph.op("Reshape", [heads, graph.ints(GROUPS, each, -1, HEAD_SIZE)]);
    const scores = graph.op("MatMul", [
      grouped(rotate(queries), HEADS / GROUPS),
      graph.op("Transpose", [grouped(rotate(keys), 1)], { perm: [0, 1, 3, 2] }),
    ]);
    const shares = graph.op("Softmax", [graph.op("Add", [scores, mask])], { axis: -1 });
    const context = graph.op("MatMul", [shares, grouped(values, 1)]);
    const byToken = graph.op("Transpose", [context], { perm: [2, 0, 1, 3] });
    const merged = graph.op("Reshape", [byToken, graph.ints(1, -1, HEADS * HEAD_SIZE)]);
    return linear(graph, merged, weight(`${name}.o_proj`));
  };
  const feedForward = (x: Value, name: string) => {
    const [gate, up] = ["gate", "up"].map((p) => linear(graph, x, weight(`${name}.${p}_proj`)));
    const silu = graph.op("Mul", [gate, graph.op("Sigmoid", [gate])]);
    return linear(graph, graph.op("Mul", [silu, up]), weight(`${name}.down_proj`));
  };

  const vocabulary = tiedEmbedding(graph, weight("embed_tokens"));
  let x = vocabulary.embed(tokens);
  for (let index = 0; index < LAYERS; index++) {
    const layer = `layers.${index}`;
    x = graph.op("Add", [x, attention(norm(x, `${layer}.input_layernorm`), `${layer}.self_attn`)]);
    const normed = norm(x, `${layer}.post_attention_layernorm`);
    x = graph.op("Add", [x, feedForward(normed, `${layer}.mlp`)]);
  }
  const logits = vocabulary.score(norm(graph.op("Gather", [x, rows], { axis: 1 }), "norm"));
  const probabilities = graph.op("Softmax", [logits], { axis: -1 });
  const chosen = graph.op("GatherElements", [probabilities, targets], { axis: -1 });
  graph.output("log_probabilities", graph.op("Log", [chosen]), "float32", [1, "scored", 1]);
  return graph.serialise();
}

export const smollm: Recipe = async (sources, format) => ({
  "model.onnx": scorer(new GraphBuilder(format), readSafetensors(sources.weights)),
  "tokenizer.json": await readFile(sources.tokenizer),
});
