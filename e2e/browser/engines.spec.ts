import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { holdLastSentence } from "../support/held-microphone.ts";

const SENTENCE = "The children walked home from school.";
/** The software adapter takes seconds over each token. */
const SHORT_SENTENCE = "Good morning everyone.";

async function dictate(page: Page, url: string, where: string, sentence = SENTENCE) {
  const timeout = test.info().timeout / 2;
  const dictation = dictationPage(page, timeout);
  const microphone = await holdLastSentence(page, sentence);
  await page.goto(url);
  await expect(dictation.chip).toHaveText(`Engine: ${where}`);
  await dictation.startButton.click();
  await microphone.hear(0.7);
  await expect(dictation.interim).toContainText(/\w/, { timeout });
  expect(await dictation.finalWords()).toBe("");
  await microphone.release();
  await dictation.stopWith(sentence);
  await expect(dictation.chip).toHaveText(`Engine: ${where}`);
}

/** Watches the requests of the page, its workers and its service worker. */
function watchNetwork(page: Page) {
  /** Whatever is more than the plain fetch of a file. */
  const uploads: string[] = [];
  const runtimes: string[] = [];
  page.context().on("request", (request) => {
    const url = request.url();
    if (request.method() !== "GET" || /\?(?!engine=\w+(#|$))/.test(url)) uploads.push(url);
    runtimes.push(...(/ort-wasm[\w.-]*(?=-[\w-]{8}\.wasm$)/.exec(url) ?? []));
  });
  page.on("websocket", (socket) => uploads.push(socket.url()));
  return { uploads, runtimes };
}

test("under “Server only” it dictates straight to the server, and loads no runtime", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const network = watchNetwork(page);
  await dictate(page, `${server.webUrl}?engine=server`, "Server");
  expect(network.uploads.join()).toContain("Bridge/Write");
  expect(network.runtimes).toEqual([]);
});

test("dictates through Envoy", async ({ launch, server, own }) => {
  const envoy = await own(startEnvoy({ servers: [server] }));
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const written = page.waitForResponse(/Bridge\/Write/, { timeout: 0 });
  await dictate(page, `${envoy.url}?engine=server`, "Server");
  expect((await written).headers().server).toBe("envoy");
});

test("dictates on WASM, and nothing leaves the page", async ({ launch, server }) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const network = watchNetwork(page);
  await dictate(page, `${server.webUrl}?engine=wasm`, "On this device (WASM)");
  expect(network).toEqual({ uploads: [], runtimes: ["ort-wasm-simd-threaded"] });
});

test("dictates on WebGPU, and nothing leaves the page", async ({ launch, server }) => {
  test.slow();
  const page = await launch({ microphone: await spoken(SHORT_SENTENCE), webgpu: true });
  const network = watchNetwork(page);
  const gpu = countGpu(page);
  await dictate(page, `${server.webUrl}?engine=webgpu`, "On this device (WebGPU)", SHORT_SENTENCE);
  const { matrixProducts, readBacks } = await gpu.take();
  // A decoder step has six products with weights in each of four layers. It is read back once, or
  // twice with word times, so a node or a cache on the CPU would show as more.
  expect(readBacks.length).toBeGreaterThan(0);
  expect(matrixProducts).toBeGreaterThanOrEqual((4 * 6 * readBacks.length) / 2);
  expect(network).toEqual({ uploads: [], runtimes: ["ort-wasm-simd-threaded.asyncify"] });
});
