import { expect, test } from "vitest";
import { GraphBuilder } from "../../../models/build/graph-builder.ts";
import { nodeRunner } from "../node-runner.ts";

test("disposing of an output frees it, and leaves the others", async () => {
  const graph = new GraphBuilder("fp32");
  const x = graph.input("x", "float32", [2]);
  graph.output("negated", graph.op("Neg", [x]), "float32", [2]);
  graph.output("doubled", graph.op("Add", [x, x]), "float32", [2]);
  const session = await nodeRunner(1).open(graph.serialise(), {});
  const { negated, doubled } = await session.run({ x: { data: Float32Array.of(1, 2), dims: [2] } });
  negated.dispose?.();
  negated.dispose?.();
  await session.close();
  expect(negated.data.buffer.byteLength).toBe(0);
  expect([...doubled.data]).toEqual([2, 4]);
});
