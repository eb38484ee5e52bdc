import type { LocalRuntime, Settings } from "../settings.ts";

export type GpuKind = "hardware" | "software" | "none";

export interface RuntimeChoice {
  readonly runtime: LocalRuntime;
  /** Why it is not WebGPU, where the user might have expected that. */
  readonly note?: string;
}

export async function findGpu(): Promise<GpuKind> {
  const adapter = await navigator.gpu
    ?.requestAdapter({ powerPreference: "high-performance" })
    .catch(() => null);
  if (!adapter) return "none";
  const { isFallbackAdapter, architecture } = adapter.info;
  return isFallbackAdapter || architecture === "swiftshader" ? "software" : "hardware";
}

/** `gpu` is only asked when it matters, since asking may wake a laptop's second GPU. */
export async function chooseRuntime(
  { engine, fasterRuntime }: Settings,
  gpu: () => Promise<GpuKind>,
): Promise<RuntimeChoice> {
  if (engine === "wasm") return { runtime: "wasm" };
  if (engine === "webgpu") {
    return (await gpu()) === "none"
      ? { runtime: "wasm", note: "This browser has no WebGPU." }
      : { runtime: "webgpu" };
  }
  if (fasterRuntime === "wasm") return { runtime: "wasm" };
  // A software adapter is 10 to 40 times slower than WASM.
  return { runtime: (await gpu()) === "hardware" ? "webgpu" : "wasm" };
}
