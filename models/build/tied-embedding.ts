import { ELEMENT_TYPES, type GraphBuilder, type Value } from "./graph-builder.ts";
import { multiply, storeMatrix } from "./layers.ts";
import type { Weight } from "./safetensors.ts";

/** A token table that also scores the output. It is a third of a small model, so it is stored once. */
export function tiedEmbedding(
  graph: GraphBuilder,
  table: Weight,
): { embed(ids: Value): Value; score(x: Value): Value } {
  const matrix = storeMatrix(graph, table);
  const floats = (x: Value) => graph.op("Cast", [x], { to: ELEMENT_TYPES.float32 });
  const embed = (ids: Value) => {
    if (matrix.format === "nbits") {
      const blocks = floats(graph.op("Gather", [matrix.values, ids]));
      const scales = graph.op("Unsqueeze", [
        graph.op("Gather", [matrix.scales, ids]),
        graph.ints(-1),
      ]);
      const centred = graph.op("Sub", [blocks, graph.scalar(matrix.zeroPoint)]);
      return graph.op("Reshape", [graph.op("Mul", [centred, scales]), graph.ints(0, 0, -1)]);
    }
    let columns = graph.op("Gather", [matrix.values, ids], { axis: 1 });
    if (matrix.format === "int8") {
      columns = graph.op("Mul", [floats(columns), graph.op("Gather", [matrix.scales, ids])]);
    }
    return graph.op("Transpose", [columns], { perm: [1, 2, 0] });
  };
  return { embed, score: (x) => multiply(graph, x, matrix) };
}
