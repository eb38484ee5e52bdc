import type { InferenceSession } from "onnxruntime-common";
import type { GraphOptions, GraphRunner, GraphSession } from "../engine/host.ts";
import { adaptOrtSession } from "../engine/ort-session.ts";
import type { Reports } from "./reports.ts";
import { fetchBinary, RUNTIME_FILES, unavailable } from "./runtime-files.ts";

export type BrowserRuntime = keyof typeof RUNTIME_FILES;

type Ort = Awaited<ReturnType<(typeof RUNTIME_FILES)[BrowserRuntime]["load"]>>;

/** Runs graphs with onnxruntime-web, which is loaded on first use. */
export class WebRunner implements GraphRunner {
  readonly isAccelerated: boolean;
  #ort?: Promise<Ort>;
  #isWatchingGpu = false;

  constructor(
    readonly runtime: BrowserRuntime,
    private readonly cores: number,
    private readonly reports: Reports,
  ) {
    this.isAccelerated = runtime === "webgpu";
    // When a shader fails to compile, as on a lost GPU, ONNX Runtime leaves a rejection unhandled.
    addEventListener("unhandledrejection", (event) => {
      if (event.reason?.name !== "GPUPipelineError") return;
      event.preventDefault();
      void reports.giveUp("gpuFailed", `WebGPU failed: ${event.reason.message}`);
    });
  }

  load(): Promise<Ort> {
    this.#ort ??= this.#load().catch((error) => {
      this.#ort = undefined;
      throw error;
    });
    return this.#ort;
  }

  /** Stores this runtime's binary, and WASM's too, since a lost GPU falls back to that. */
  async keepOffline(): Promise<void> {
    for (const runtime of new Set([this.runtime, "wasm" as const])) {
      await fetchBinary(RUNTIME_FILES[runtime].binary, this.reports);
    }
  }

  async open(
    graph: Uint8Array | string,
    { keepOnDevice = [] }: GraphOptions,
  ): Promise<GraphSession> {
    const ort = await this.load();
    const options: InferenceSession.SessionOptions = {
      executionProviders: [this.runtime],
      logSeverityLevel: 3,
    };
    if (this.isAccelerated && keepOnDevice.length > 0) {
      options.preferredOutputLocation = Object.fromEntries(
        keepOnDevice.map((name) => [name, "gpu-buffer"]),
      );
    }
    const created = await this.#guard(ort.InferenceSession.create(graph as Uint8Array, options));
    // The binary has been compiled, and its bytes would only take up memory.
    ort.env.wasm.wasmBinary = undefined;
    if (this.isAccelerated) void this.#watchGpu(ort);
    const session = adaptOrtSession(created, ort.Tensor);
    return { ...session, run: (inputs, outputs) => this.#guard(session.run(inputs, outputs)) };
  }

  async #load(): Promise<Ort> {
    const { load, script, binary } = RUNTIME_FILES[this.runtime];
    const wasmBinary = await fetchBinary(binary, this.reports);
    // A browser remembers a failed import, so only a new worker can try it again.
    const [ort] = await Promise.all([load(), import(/* @vite-ignore */ script)]).catch((error) =>
      this.reports.giveUp("outOfReach", unavailable(error.message).message),
    );
    Object.assign(ort.env.wasm, {
      wasmBinary,
      wasmPaths: { mjs: script },
      numThreads: crossOriginIsolated && !this.isAccelerated ? threadsFor(this.cores) : 1,
    });
    ort.env.logLevel = "error";
    ort.env.webgpu.powerPreference = "high-performance";
    return ort;
  }

  async #watchGpu(ort: Ort): Promise<void> {
    if (this.#isWatchingGpu) return;
    this.#isWatchingGpu = true;
    await (await ort.env.webgpu.device).lost;
    await this.reports.giveUp("gpuFailed", "The GPU was lost.");
  }

  /** After a trap or a GPU's error, nothing that this runtime says can be trusted. */
  #guard<T>(step: Promise<T>): Promise<T> {
    return step.catch((error) => {
      const message = error instanceof Error ? error.message : String(error);
      if (this.isAccelerated) return this.reports.giveUp("gpuFailed", `WebGPU failed: ${message}`);
      if (error instanceof WebAssembly.RuntimeError || /bad_alloc|memory/i.test(message)) {
        return this.reports.giveUp("crashed", `The in-browser engine crashed: ${message}`);
      }
      throw error;
    });
  }
}

/** Past four, half of the logical cores are siblings or efficiency cores, which slow the rest. */
function threadsFor(cores: number): number {
  return Math.min(8, Math.max(Math.min(cores, 4), Math.floor(cores / 2)));
}
