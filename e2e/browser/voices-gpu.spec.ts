import { expect, test } from "../support/browser.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { connectToPageEngine } from "../support/page-engine.ts";
import { voiceClient } from "../support/synthesis.ts";

/** The encoder's three, the flow's, and two chunks of audio. */
const GRAPH_OUTPUTS = 6;

// Kokoro takes the software adapter too long for a test.
test("Piper gives its known answer on WebGPU alone", async ({ launch, server }) => {
  const page = await launch({ webgpu: true });
  const gpu = countGpu(page);
  const { say } = voiceClient(await connectToPageEngine(page, server.webUrl, "webgpu"));
  // A pause alone loads the voice, which fails on a wrong answer, and run nothing more.
  await say('<speak><break time="10ms"/></speak>');
  const counts = await gpu.take();
  expect(counts.dispatches).toBeGreaterThan(500);
  // A node that ran on the CPU would read its input back.
  expect(counts.readBacks).toHaveLength(GRAPH_OUTPUTS);
});
