import type { ModelEntry, WeightFormat } from "../../../models/catalog/model-entry.ts";

/** ONNX Runtime's execution providers, each with the build of a model that it has kernels for. */
const FORMAT_BY_DEVICE = {
  cpu: (entry) => entry.formats.cpu,
  // These two have `MatMulNBits`, and no `DynamicQuantizeMatMul`.
  cuda: (entry) => entry.formats.webgpu,
  webgpu: (entry) => entry.formats.webgpu,
  // DirectML has `DynamicQuantizeMatMul`.
  dml: (entry) => entry.formats.cpu,
  // Core ML has neither.
  coreml: () => "fp32",
} satisfies Record<string, (entry: ModelEntry) => WeightFormat>;

export type Device = keyof typeof FORMAT_BY_DEVICE;

export const DEVICES = Object.keys(FORMAT_BY_DEVICE) as Device[];

export function formatFor(device: Device, entry: ModelEntry): WeightFormat {
  return FORMAT_BY_DEVICE[device](entry);
}
