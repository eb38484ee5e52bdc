import type { Page, Worker } from "@playwright/test";

export interface GpuCounts {
  /** Compute passes dispatched, by ONNX Runtime's name for the shader. */
  dispatches: Record<string, number>;
  /** The size of each buffer that was read back to the CPU, in bytes. */
  readBacks: number[];
  /** Bytes written from the CPU. */
  uploadedBytes: number;
}

declare global {
  var gpuCounts: GpuCounts;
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
    /** The counts since the last call. */
    take: async () =>
      (await engine).evaluate(() => {
        const counts = gpuCounts;
        gpuCounts = { dispatches: {}, readBacks: [], uploadedBytes: 0 };
        return counts;
      }),
    liveBuffers: async () =>
      (await engine).evaluate(() => ({
        count: gpuBuffers.size,
        bytes: [...gpuBuffers].reduce((sum, buffer) => sum + buffer.size, 0),
      })),
  };
}

export function countMatrixProducts({ dispatches }: GpuCounts): number {
  return Object.entries(dispatches)
    .filter(([name]) => /matmul|gemm|conv/i.test(name))
    .reduce((sum, [, count]) => sum + count, 0);
}

// As text, because a test runner's transform would add calls that the worker does not have.
const instrument = `() => {
  globalThis.gpuCounts = { dispatches: {}, readBacks: [], uploadedBytes: 0 };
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
    if (mappedAtCreation) gpuCounts.uploadedBytes += size;
  });
  after(GPUBuffer, "destroy", (buffer) => gpuBuffers.delete(buffer));
  after(GPUBuffer, "mapAsync", (buffer) => gpuCounts.readBacks.push(buffer.size));
  after(GPUQueue, "writeBuffer", (_, [buffer, , data, , size]) => {
    if (buffer.usage & GPUBufferUsage.STORAGE) gpuCounts.uploadedBytes += size ?? data.byteLength;
  });
  after(GPUComputePassEncoder, "setPipeline", (_, [{ label }]) => {
    gpuCounts.dispatches[label] = (gpuCounts.dispatches[label] ?? 0) + 1;
  });
}`;
