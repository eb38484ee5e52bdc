import { fromBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema } from "onnx-buf";
import { expect, test } from "vitest";
import { GraphBuilder } from "../../../models/build/graph-builder.ts";
import { linear } from "../../../models/build/layers.ts";
import { convolve } from "../../../models/build/voices/convolution.ts";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import type { WeightFormat } from "../../../models/catalog/model-entry.ts";
import { Engine } from "../../engine/engine.ts";
import { nodeRunner } from "../node-runner.ts";
import type { Device } from "./devices.ts";

/** Those of ONNX Runtime's own operators that each provider implements for quantised weights. */
const KERNELS: Record<Exclude<Device, "cpu">, string[]> = {
  cuda: ["MatMulNBits"],
  webgpu: ["MatMulNBits"],
  dml: ["DynamicQuantizeMatMul", "MatMulIntegerToFloat"],
  coreml: [],
};

/** Every recipe makes its products and convolutions with these two layers. */
function extensionOperators(format: WeightFormat): string[] {
  const graph = new GraphBuilder(format);
  const data = new Float32Array(32 * 32).fill(1);
  const x = linear(graph, graph.input("x", "float32", [1, 1, 4, 32]), { data, dims: [32, 32] });
  const kernel = { weight: { data, dims: [32, 32, 1] }, dilation: 1, stride: 1, padding: 0 };
  graph.output("y", convolve(graph, x, kernel), "float32", [1, 1, 4, 32]);
  const nodes = fromBinary(ModelProtoSchema, graph.serialise()).graph?.node ?? [];
  return nodes.filter(({ domain }) => domain === "com.microsoft").map(({ opType }) => opType);
}

test.each(Object.entries(KERNELS))(
  "%s is given builds that it can run",
  async (device, kernels) => {
    const operators = new Set<string>();
    const engine = new Engine({
      runner: nodeRunner(1, device as Device),
      models: {
        async open(_, format) {
          // Our layers have no part in a graph that came as ONNX.
          const used = format === "exported" ? [] : extensionOperators(format);
          for (const operator of used) operators.add(operator);
          return { totalBytes: 0, read: async () => Uint8Array.of() };
        },
      },
    });
    const { signal } = new AbortController();
    for (const { id } of CATALOG) await engine.acquire({ id, load: async () => id }, signal);
    expect([...operators].sort()).toEqual(kernels);
  },
);
