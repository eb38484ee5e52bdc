import { createClient } from "@connectrpc/connect";
import { createGrpcWebTransport } from "@connectrpc/connect-web";
import type { Page } from "@playwright/test";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { expect, test } from "../support/browser.ts";
import { wordsOf } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { tapLoudspeaker } from "../support/loudspeaker.ts";
import { voicesPage } from "../support/voices-page.ts";

const SENTENCE = "The children walked home from school.";

/** Has the page speak, and gives the words that the server recognises in what came out. */
async function hear(page: Page, url: string, where: string, text: string) {
  const nextPlayback = await tapLoudspeaker(page);
  const voices = voicesPage(page);
  await page.goto(`${url}#/voices`);
  await expect(voices.chip).toHaveText(`Engine: ${where}`);
  await voices.speak(text);
  const { samples, sampleRateHz } = await nextPlayback();
  await expect(voices.chip).toHaveText(`Engine: ${where}`);

  const transport = createGrpcWebTransport({ baseUrl: new URL(url).origin });
  const { results } = await createClient(RivaSpeechRecognition, transport).recognize({
    config: { languageCode: "en-US" },
    audio: encodeWav(samples, sampleRateHz),
  });
  return wordsOf(...results.map((result) => result.alternatives[0].transcript));
}

test("plays from the server through Envoy", async ({ launch, server, own }) => {
  const envoy = await own(startEnvoy({ servers: [server] }));
  const page = await launch();
  const answered = page.waitForResponse(/SynthesizeOnline/, { timeout: 0 });
  expect(await hear(page, `${envoy.url}?engine=server`, "Server", SENTENCE)).toBe(
    wordsOf(SENTENCE),
  );
  expect((await answered).headers().server).toBe("envoy");
});

test("plays from WASM", async ({ launch, server }) => {
  const url = `${server.webUrl}?engine=wasm`;
  expect(await hear(await launch(), url, "On this device (WASM)", SENTENCE)).toBe(
    wordsOf(SENTENCE),
  );
});

/** The encoder's three, the flow's, and two chunks of audio. */
const GRAPH_OUTPUTS = 6;

// One word in Piper, since the software adapter is very slow.
test("plays from WebGPU", async ({ launch, server }) => {
  test.slow();
  const page = await launch({ webgpu: true });
  const gpu = countGpu(page);
  expect(
    await hear(page, `${server.webUrl}?engine=webgpu`, "On this device (WebGPU)", "Hello."),
  ).toBe("hello");
  // The weights went to the GPU, and at least a quarter of a second of float samples came back.
  const { uploadedBytes, readBacks } = await gpu.take();
  expect(uploadedBytes).toBeGreaterThan(10e6);
  expect(readBacks.reduce((sum, bytes) => sum + bytes, 0)).toBeGreaterThan(22_050);
  // Once for the self-test and once for the word. A node that ran on the CPU would add to them.
  expect(readBacks.length).toBeLessThanOrEqual(2 * GRAPH_OUTPUTS);
});
