import { within } from "../delay.ts";
import type { LocalRuntime, Settings } from "../settings.ts";

export type GpuKind = "hardware" | "software" | "none";

export interface RuntimeChoice {
  readonly runtime: LocalRuntime;
  /** Why it is not WebGPU, where the user might have expected that. */
  readonly note?: string;
}

/** A broken driver may never answer. */
const ADAPTER_WITHIN_MS = 15_000;

export async function findGpu(): Promise<GpuKind> {
  if (!navigator.gpu) return "none";
  const asking = navigator.gpu.requestAdapter({ powerPreference: "high-performance" });
  const adapter = await within(ADAPTER_WITHIN_MS, "No adapter.", asking).catch(() => null);
  if (!adapter) return "none";
  const { isFallbackAdapter, architecture } = adapter.info;
  return isFallbackAdapter || architecture === "swiftshader" ? "software" : "hardware";
}

/** `gpu` is only asked when it matters, since asking may wake a laptop's second GPU. */
export async function chooseRuntime(
  { engine, fasterRuntime, gpuFailure, gpuFailureUserAgent }: Settings,
  gpu: () => Promise<GpuKind>,
): Promise<RuntimeChoice> {
  if (engine === "wasm") return { runtime: "wasm" };
  // An update of the browser may have mended it.
  if (gpuFailure && gpuFailureUserAgent === navigator.userAgent) {
    return { runtime: "wasm", note: gpuFailure };
  }
  if (engine === "webgpu") {
    return (await gpu()) === "none"
      ? { runtime: "wasm", note: "This browser has no WebGPU." }
      : { runtime: "webgpu" };
  }
  if (fasterRuntime === "wasm") return { runtime: "wasm" };
  // A software adapter is 10 to 40 times slower than WASM.
  return { runtime: (await gpu()) === "hardware" ? "webgpu" : "wasm" };
}
