import { create, toBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema, TensorProto_DataType as Type } from "onnx-buf";
import { loadOnnxRuntime } from "./onnx-runtime.ts";

const SIZE = 32;

/**
 * Whether this CPU gets products of 8-bit matrices wrong. Without VNNI, x86 adds pairs of products
 * in 16 bits, and 255 × 127 twice does not fit.
 */
export async function saturatesInt8Products(): Promise<boolean> {
  const { InferenceSession, Tensor } = await loadOnnxRuntime();
  const tensorOf = (name: string, elemType: Type) => ({
    name,
    type: { value: { case: "tensorType" as const, value: { elemType } } },
  });
  const weights = {
    name: "b",
    dataType: Type.INT8,
    dims: [BigInt(SIZE), BigInt(SIZE)],
    rawData: new Uint8Array(SIZE * SIZE).fill(127),
  };
  const model = create(ModelProtoSchema, {
    irVersion: 8n,
    opsetImport: [{ version: 17n }],
    graph: {
      node: [{ opType: "MatMulInteger", input: ["a", "b"], output: ["product"] }],
      initializer: [weights],
      input: [tensorOf("a", Type.UINT8)],
      output: [tensorOf("product", Type.INT32)],
    },
  });
  const options = { intraOpNumThreads: 1, logSeverityLevel: 3 } as const;
  const session = await InferenceSession.create(toBinary(ModelProtoSchema, model), options);
  const a = new Tensor(new Uint8Array(SIZE * SIZE).fill(255), [SIZE, SIZE]);
  const { product } = await session.run({ a });
  await session.release();
  return (product.data as Int32Array).some((sum) => sum !== SIZE * 255 * 127);
}
