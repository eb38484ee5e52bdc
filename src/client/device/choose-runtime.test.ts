import { expect, test, vi } from "vitest";
import { DEFAULT_SETTINGS } from "../backends/settings.ts";
import { chooseRuntime, findGpu } from "./choose-runtime.ts";

test.each([
  ["auto", "", "hardware", "webgpu"],
  ["auto", "", "software", "wasm"],
  ["auto", "", "none", "wasm"],
  ["auto", "wasm", "hardware", "wasm"],
  ["device", "webgpu", "hardware", "webgpu"],
  ["device", "webgpu", "none", "wasm"],
  ["webgpu", "wasm", "software", "webgpu"],
  ["webgpu", "", "none", "wasm"],
  ["wasm", "webgpu", "hardware", "wasm"],
] as const)(
  "%s, tested as %j, with GPU %s runs on %s",
  async (backend, fasterRuntime, gpu, runtime) => {
    const choice = await chooseRuntime(
      { ...DEFAULT_SETTINGS, backend, fasterRuntime },
      async () => gpu,
    );
    expect(choice.runtime).toBe(runtime);
  },
);

test("after a GPU's failure it runs on WASM, and says why", async () => {
  const settings = { ...DEFAULT_SETTINGS, gpuFailure: "The GPU was lost." };
  const choice = await chooseRuntime(settings, async () => "hardware");
  expect(choice).toEqual({ runtime: "wasm", note: "The GPU was lost." });
});

test("a driver that never answers counts as no GPU", async () => {
  vi.useFakeTimers();
  vi.stubGlobal("navigator", { gpu: { requestAdapter: () => new Promise(() => {}) } });
  const finding = findGpu();
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(await finding).toBe("none");
});
