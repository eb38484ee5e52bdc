import { expect, test, vi } from "vitest";
import type { Settings } from "../settings.ts";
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
  async (engine, fasterRuntime, gpu, runtime) => {
    const choice = await chooseRuntime({ engine, fasterRuntime } as Settings, async () => gpu);
    expect(choice.runtime).toBe(runtime);
  },
);

test("a GPU's failure holds until the browser is updated", async () => {
  const settings = { engine: "auto", gpuFailure: "The GPU was lost.", gpuFailureUserAgent: "156" };
  const choose = (userAgent: string) => {
    vi.stubGlobal("navigator", { userAgent });
    return chooseRuntime(settings as Settings, async () => "hardware");
  };
  expect(await choose("156")).toEqual({ runtime: "wasm", note: "The GPU was lost." });
  expect(await choose("157")).toEqual({ runtime: "webgpu" });
});

test("a driver that never answers counts as no GPU", async () => {
  vi.useFakeTimers();
  vi.stubGlobal("navigator", { gpu: { requestAdapter: () => new Promise(() => {}) } });
  const finding = findGpu();
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(await finding).toBe("none");
});
