import { expect, test } from "vitest";
import type { Settings } from "../settings.ts";
import { chooseRuntime } from "./choose-runtime.ts";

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
