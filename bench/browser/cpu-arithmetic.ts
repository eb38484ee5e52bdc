import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Worker } from "@playwright/test";
import type { ModelEntry } from "../../models/catalog/model-entry.ts";
import type { Tensor, Tensors } from "../../src/engine/host.ts";
import { ModelStore } from "../../src/server/models/model-store.ts";
import { nodeRunner } from "../../src/server/node-runner.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";

/** Runs that follow one another more closely than this belong to one pass. */
const BETWEEN_RUNS_MS = 500;

/** One graph run in the page. A tensor that stays on the GPU is known by a number. */
interface Run {
  inputs: Record<string, Tensor | number>;
  outputs: string[];
  kept: Record<string, number>;
  disposed: number[];
}

/**
 * The software adapter would take hours over a long utterance. With its shaders skipped, this
 * computes each of Whisper's runs on the CPU as well, and hands the page those results. The page
 * then makes the same WebGPU calls, with the same buffers, as it would on a GPU.
 *
 * Resolves once it is in place, and works until the page closes.
 */
export async function computeOnCpu(worker: Worker, whisper: ModelEntry, cacheMode?: string) {
  const files = await new ModelStore().open(whisper, whisper.formats.cpu);
  const open = async (name: string) => nodeRunner(1).open(await files.read(name), {});
  const [encoder, decoder] = [await open("encoder.onnx"), await open("decoder.onnx")];
  const assets = await readdir(join(PACKAGE_ROOT, "dist/app/assets"));
  const runtime = assets.find((name) => /^ort\.webgpu.*\.js$/.test(name));
  await worker.evaluate(`(${intercept})(...${JSON.stringify([`./${runtime}`, cacheMode])})`);

  const kept = new Map<number, Tensor>();
  async function compute(run: Run) {
    for (const id of run.disposed) kept.delete(id);
    const inputs = Object.entries(run.inputs).map(([name, input]) => [
      name,
      typeof input === "number" ? kept.get(input) : input,
    ]);
    const graph = "mel" in run.inputs ? encoder : decoder;
    const results: Tensors = await graph.run(Object.fromEntries(inputs), run.outputs);
    for (const [name, id] of Object.entries(run.kept)) kept.set(id, results[name]);
    const read = run.outputs.filter((name) => !(name in run.kept));
    return Object.fromEntries(read.map((name) => [name, results[name].data]));
  }
  let lastRunMs = 0;
  async function serve(): Promise<void> {
    for (let results = {}; ; ) {
      const run = await worker
        .evaluate((last) => Reflect.get(globalThis, "nextRun")(last), results)
        .catch(() => undefined);
      if (!run) return;
      lastRunMs = Number.POSITIVE_INFINITY;
      results = await compute(run);
      lastRunMs = performance.now();
    }
  }
  void serve();
  return { isBusy: () => performance.now() - lastRunMs < BETWEEN_RUNS_MS };
}

// As text, because a test runner's transform would add calls that the worker does not have.
const intercept = `async (runtime, cacheMode) => {
  const { InferenceSession } = await import(new URL(runtime, location.href));
  const { create, prototype: { run } } = InferenceSession;
  InferenceSession.create = (graph, options) => {
    const executionProviders = [{ name: "webgpu", storageBufferCacheMode: cacheMode }];
    return create(graph, cacheMode ? { ...options, executionProviders } : options);
  };
  // Compiling the shaders alone would take minutes, so each becomes an empty one.
  const { createComputePipeline, createBindGroup } = GPUDevice.prototype;
  let empty;
  GPUDevice.prototype.createComputePipeline = function () {
    const module = this.createShaderModule({ code: "@compute @workgroup_size(1) fn main() {}" });
    return (empty ??= createComputePipeline.call(this, { layout: "auto", compute: { module } }));
  };
  GPUDevice.prototype.createComputePipelineAsync = async function () {
    return this.createComputePipeline();
  };
  GPUDevice.prototype.createBindGroup = function () {
    const layout = this.createBindGroupLayout({ entries: [] });
    return createBindGroup.call(this, { layout, entries: [] });
  };
  let asking = Promise.withResolvers();
  let answering;
  globalThis.nextRun = async (results) => {
    answering?.resolve(results);
    const next = await asking.promise;
    asking = Promise.withResolvers();
    return next;
  };
  const ids = new Map();
  let count = 0;
  InferenceSession.prototype.run = async function (feeds, outputs) {
    const inputs = {};
    for (const [name, feed] of Object.entries(feeds)) {
      inputs[name] = ids.get(feed) ?? { data: feed.data, dims: feed.dims };
    }
    const results = await run.call(this, feeds, outputs);
    const gone = [...ids].filter(([tensor]) => tensor.location === "none");
    for (const [tensor] of gone) ids.delete(tensor);
    const kept = {};
    for (const name of outputs) {
      if (results[name].location === "gpu-buffer") ids.set(results[name], (kept[name] = count++));
    }
    answering = Promise.withResolvers();
    asking.resolve({ inputs, outputs, kept, disposed: gone.map(([, id]) => id) });
    for (const [name, data] of Object.entries(await answering.promise)) results[name].data.set(data);
    return results;
  };
}`;
