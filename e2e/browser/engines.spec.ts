import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken, wordsOf } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { countGpu, countMatrixProducts } from "../support/gpu-counts.ts";

const SENTENCE = "The children walked home from school, and their mother opened the door.";

async function dictate(page: Page, url: string, where: string, sentence = SENTENCE) {
  const dictation = dictationPage(page);
  await page.goto(url);
  await expect(dictation.chip).toHaveText(`Engine: ${where}`);
  await dictation.startButton.click();
  await expect(dictation.interim).toContainText(wordsOf(sentence).split(" ")[1]);
  // It is the beginning of the sentence, so the rest had not been heard yet.
  expect(wordsOf(await dictation.interim.innerText())).not.toBe(wordsOf(sentence));
  await dictation.stopWith(sentence);
  await expect(dictation.chip).toHaveText(`Engine: ${where}`);
}

/** Every request of the page, its workers and its service worker that could carry anything out. */
function watchUploads(page: Page): string[] {
  const uploads: string[] = [];
  page.context().on("request", (request) => {
    const isPlainFetch = request.method() === "GET" && !/\?(?!engine=\w+$)/.test(request.url());
    if (!isPlainFetch) uploads.push(`${request.method()} ${request.url()}`);
  });
  page.on("websocket", (socket) => uploads.push(socket.url()));
  return uploads;
}

function watchRuntimes(page: Page): string[] {
  const names: string[] = [];
  page.context().on("request", (request) => {
    names.push(...(/ort-wasm[\w.-]*?(?=-[\w-]{8}\.wasm$)/.exec(request.url()) ?? []));
  });
  return names;
}

test("dictates straight to the server, and loads no runtime", async ({ launch, server }) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const [uploads, runtimes] = [watchUploads(page), watchRuntimes(page)];
  await dictate(page, `${server.webUrl}?engine=server`, "Server");
  expect(uploads.join()).toContain("Bridge/Write");
  expect(runtimes).toEqual([]);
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
  const [uploads, runtimes] = [watchUploads(page), watchRuntimes(page)];
  await dictate(page, `${server.webUrl}?engine=wasm`, "On this device (WASM)");
  expect(uploads).toEqual([]);
  expect(runtimes).toEqual(["ort-wasm-simd-threaded"]);
});

test("dictates on WebGPU, and nothing leaves the page", async ({ launch, server }) => {
  const page = await launch({ microphone: await spoken(SENTENCE), webgpu: true });
  const [uploads, runtimes, gpu] = [watchUploads(page), watchRuntimes(page), countGpu(page)];
  await dictate(page, `${server.webUrl}?engine=webgpu`, "On this device (WebGPU)");
  expect(countMatrixProducts(await gpu.take())).toBeGreaterThan(100);
  expect(uploads).toEqual([]);
  expect(runtimes).toEqual(["ort-wasm-simd-threaded.asyncify"]);
});
