import type { Page, Worker } from "@playwright/test";

interface GpuCounts {
  dispatches: number;
  /** The dispatches of shaders that multiply by quantised weights, or that tile a plain product. */
  matrixProducts: number;
  /** The size of each buffer that was read back to the CPU, in bytes. */
  readBacks: number[];
  /** Bytes written from the CPU. */
  uploadedBytes: number;
  createdBuffers: number;
  /** The most that all live buffers held at one time. */
  peakBytes: number;
}

declare global {
  var takeGpuCounts: () => GpuCounts;
  var gpuBuffers: Set<GPUBuffer>;
}

/** Counts what the page's engine asks of WebGPU, at the browser's own API. Call it before `goto`. */
export function countGpu(page: Page) {
  let engine: Promise<Worker>;
  page.on("worker", (worker) => {
    if (worker.url().includes("ort-wasm")) return;
    // The worker has a runtime and a model to load before it first touches the GPU.
    engine = worker.evaluate(`(${instrument})()`).then(() => worker);
    engine.catch(() => {});
  });
  return {
    worker: () => engine,
    /** The counts since the last call. */
    take: async () => (await engine).evaluate(() => takeGpuCounts()),
    /**
     * From now on the shaders' arithmetic is skipped, and each read-back gets the bytes of the last
     * `count` in turn. Repeating the last request then makes the same calls at a hundredth of the cost.
     * With a `count` of 0, read-backs get zeros.
     */
    replay: async (count: number) => (await engine).evaluate(`replayGpu(${count})`),
    liveBuffers: async () =>
      (await engine).evaluate(() => ({
        count: gpuBuffers.size,
        bytes: [...gpuBuffers].reduce((sum, buffer) => sum + buffer.size, 0),
      })),
  };
}

// As text, because a test runner's transform would add calls that the worker does not have.
const instrument = `() => {
  let gpuCounts;
  let liveBytes = 0;
  globalThis.takeGpuCounts = () => {
    const taken = gpuCounts;
    const buffers = { createdBuffers: 0, peakBytes: liveBytes };
    gpuCounts = { dispatches: 0, matrixProducts: 0, readBacks: [], uploadedBytes: 0, ...buffers };
    return taken;
  };
  takeGpuCounts();
  globalThis.gpuBuffers = new Set();
  const after = (type, method, note) => {
    const original = type.prototype[method];
    type.prototype[method] = function (...args) {
      const result = original.apply(this, args);
      note(this, args, result);
      return result;
    };
  };
  after(GPUDevice, "createBuffer", (_, [{ size, mappedAtCreation }], buffer) => {
    gpuBuffers.add(buffer);
    liveBytes += size;
    gpuCounts.createdBuffers++;
    gpuCounts.peakBytes = Math.max(gpuCounts.peakBytes, liveBytes);
    if (mappedAtCreation) gpuCounts.uploadedBytes += size;
  });
  after(GPUBuffer, "destroy", (buffer) => {
    if (gpuBuffers.delete(buffer)) liveBytes -= buffer.size;
  });
  after(GPUBuffer, "mapAsync", (buffer) => gpuCounts.readBacks.push(buffer.size));
  after(GPUQueue, "writeBuffer", (_, [buffer, , data, , size]) => {
    if (buffer.usage & GPUBufferUsage.STORAGE) gpuCounts.uploadedBytes += size ?? data.byteLength;
  });
  const answers = [];
  let replayed;
  after(GPUBuffer, "getMappedRange", (buffer, _, range) => {
    if (!(buffer.usage & GPUBufferUsage.MAP_READ)) return;
    if (!replayed) return answers.push(new Uint8Array(range).slice());
    if (replayed.length === 0) return new Uint8Array(range).fill(0);
    replayed.push(replayed.shift());
    new Uint8Array(range).set(replayed.at(-1));
  });
  globalThis.replayGpu = (count) => {
    replayed = answers.slice(answers.length - count);
    GPUComputePassEncoder.prototype.dispatchWorkgroups = () => {};
  };
  // ONNX Runtime labels nothing, so shaders are known by their text.
  const products = new WeakSet();
  after(GPUDevice, "createShaderModule", (_, [{ code }], module) => {
    if (/scales_b|> scales:|mm_readA/.test(code)) products.add(module);
  });
  after(GPUDevice, "createComputePipeline", (_, [{ compute }], pipeline) => {
    if (products.has(compute.module)) products.add(pipeline);
  });
  after(GPUDevice, "createComputePipelineAsync", (_, [{ compute }], pending) => {
    if (products.has(compute.module)) pending.then((pipeline) => products.add(pipeline));
  });
  after(GPUComputePassEncoder, "setPipeline", (_, [pipeline]) => {
    gpuCounts.dispatches++;
    if (products.has(pipeline)) gpuCounts.matrixProducts++;
  });
}`;
