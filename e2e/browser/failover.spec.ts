import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { holdLastSentence } from "../support/held-microphone.ts";
import { startServer } from "../support/server.ts";

const FIRST = "Please close the window.";
const SECOND = "The children walked home from school.";

/** Dictates the first sentence and half of the second. The result lets the rest be heard. */
async function dictateToMidSentence(page: Page, url: string, prepare?: () => Promise<void>) {
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, FIRST, SECOND);
  await page.goto(url);
  await prepare?.();
  await dictation.startButton.click();
  await dictation.expectWords(FIRST);
  await microphone.hear(0.6);
  await expect(dictation.interim).toContainText(/\w/);
  return microphone.release;
}

async function fetchFallback(page: Page): Promise<void> {
  await dictationPage(page).chip.click();
  await page.getByRole("button", { name: /^Fetch the fallback/ }).click();
  await page.getByRole("link", { name: "Server and models" }).click();
  for (const title of ["Whisper tiny", "RNNoise"]) {
    await expect(page.getByRole("listitem").filter({ hasText: title })).toContainText("Ready");
  }
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await page.getByRole("link", { name: "Dictate" }).click();
}

for (const [fault, victim, signal, why] of [
  ["the server is killed", "server", "SIGKILL", "server unreachable"],
  ["the server freezes", "server", "SIGSTOP", "server (not answering|unreachable)"],
  ["Envoy is killed", "envoy", "SIGKILL", "server unreachable"],
] as const) {
  test(`every word arrives once when ${fault} mid-sentence`, async ({ launch, own }) => {
    const server = await own(startServer([], { env: { RIVULET_THREADS: "1" } }));
    const envoy = await own(startEnvoy({ servers: [server] }));
    const page = await launch({ microphone: await spoken(FIRST, SECOND) });
    const dictation = dictationPage(page);
    const goOn = await dictateToMidSentence(page, envoy.url, () => fetchFallback(page));
    await expect(dictation.chip).toHaveText("Engine: Server");

    ({ server, envoy })[victim].process.kill(signal);
    await goOn();
    await dictation.expectWords(FIRST, SECOND);
    await expect(dictation.chip).toHaveText(new RegExp(`On this device \\(WASM\\) · ${why}`));

    if (signal === "SIGSTOP") {
      // The thawed server still has the first half of the sentence, which must not come again.
      server.process.kill("SIGCONT");
      await expect(dictation.chip).toHaveText("Engine: Server");
    }
    await dictation.stopWith(FIRST, SECOND);
  });
}

test("every word arrives once when the GPU is lost, though WASM's model is yet to come", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SECOND), webgpu: true });
  const dictation = dictationPage(page);
  const gpu = countGpu(page);
  const microphone = await holdLastSentence(page, SECOND);
  await page.goto(`${server.webUrl}?engine=webgpu`);
  await dictation.startButton.click();
  await microphone.hear(0.6);
  await expect.poll(async () => (await gpu.take()).matrixProducts).toBeGreaterThan(0);

  const browser = await page.context().browser()?.newBrowserCDPSession();
  await browser?.send("Browser.crashGpuProcess");
  await microphone.release();
  await dictation.stopWith(SECOND);
  await expect(dictation.chip).toHaveText("Engine: On this device (WASM) · no GPU");
});

test("every word arrives once when the worker dies mid-sentence", async ({ launch, server }) => {
  const page = await launch({ microphone: await spoken(FIRST, SECOND) });
  const goOn = await dictateToMidSentence(page, `${server.webUrl}?engine=wasm`);
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), worker.evaluate("setTimeout(close)")]);
  await goOn();
  await dictationPage(page).stopWith(FIRST, SECOND);
});

test("a killed tab's text and its unfinished sentence are there on return, once", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(FIRST, SECOND) });
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, FIRST, SECOND);
  await page.goto(`${server.webUrl}?engine=server`);
  await dictation.startButton.click();
  await dictation.expectWords(FIRST);
  // All of the sentence is spoken, but not the pause that would end it.
  await microphone.hear(1.1);
  await expect(dictation.interim).toContainText(/\w/);
  expect(await countKeptAudio(page)).toBeGreaterThan(0);

  const tab = await page.context().newCDPSession(page);
  // A dead tab does not answer the command that killed it.
  await Promise.all([page.waitForEvent("crash"), void tab.send("Page.crash").catch(() => {})]);

  const returned = await page.context().newPage();
  await returned.goto(`${server.webUrl}?engine=server`);
  await dictationPage(returned).expectWords(FIRST, SECOND);
  await expect.poll(() => countKeptAudio(returned)).toBe(0);
  await returned.reload();
  await dictationPage(returned).expectWords(FIRST, SECOND);
});

function countKeptAudio(page: Page): Promise<number> {
  return page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const opening = indexedDB.open("rivulet-speech");
        opening.onsuccess = () => {
          const counting = opening.result.transaction("audio").objectStore("audio").count();
          counting.onsuccess = () => resolve(counting.result);
        };
      }),
  );
}
