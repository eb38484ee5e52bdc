import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { startExportedSite } from "../support/exported-site.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { holdLastSentence } from "../support/held-microphone.ts";
import { startServer } from "../support/server.ts";

const FIRST = "Please close the window.";
const SECOND = "The children walked home from school.";
const READY = "Engine: Server · fallback ready";

/** Dictates the first sentence and half of the second. The result lets the rest be heard. */
async function dictateToMidSentence(page: Page, url: string) {
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, FIRST, SECOND);
  await page.goto(url);
  await dictation.startButton.click();
  await dictation.expectWords(FIRST);
  await microphone.hear(0.6);
  await expect(dictation.interim).toContainText(/\w/);
  return microphone.release;
}

for (const [fault, victim, signal, why] of [
  ["the server is killed", "server", "SIGKILL", "server unreachable"],
  ["the server freezes", "server", "SIGSTOP", "server (not answering|unreachable)"],
  ["Envoy is killed", "envoy", "SIGKILL", "server unreachable"],
] as const) {
  test(`every word arrives once when ${fault} mid-sentence`, async ({ launch, own }) => {
    test.skip(signal === "SIGSTOP" && process.platform === "win32", "Windows has no SIGSTOP.");
    const server = await own(startServer([], { env: { RIVULET_THREADS: "1" } }));
    const envoy = await own(startEnvoy({ servers: [server] }));
    const page = await launch({ microphone: await spoken(FIRST, SECOND) });
    const dictation = dictationPage(page);
    const goOn = await dictateToMidSentence(page, envoy.url);
    await expect(dictation.chip).toHaveText(READY);

    ({ server, envoy })[victim].process.kill(signal);
    await goOn();
    await dictation.expectWords(FIRST, SECOND);
    await expect(dictation.chip).toHaveText(new RegExp(`On this device \\(WASM\\) · ${why}`));

    if (signal === "SIGSTOP") {
      // The thawed server still has the first half of the sentence, which must not come again.
      server.process.kill("SIGCONT");
      await expect(dictation.chip).toHaveText(READY);
    }
    await dictation.stopWith(FIRST, SECOND);
  });
}

test("with Save-Data the fallback waits for consent, and without it the chip says that nothing runs", async ({
  launch,
  own,
}) => {
  const server = await own(startServer([], { env: { RIVULET_THREADS: "1" } }));
  const page = await launch({ microphone: await spoken(FIRST, SECOND) });
  await page.addInitScript(
    "Object.defineProperty(navigator.connection, 'saveData', { value: true })",
  );
  const downloads: string[] = [];
  page.context().on("request", (request) => {
    if (/\/(models\/|ort[.-]).*\.(onnx|wasm)$/.test(request.url())) downloads.push(request.url());
  });
  const dictation = dictationPage(page);
  const goOn = await dictateToMidSentence(page, server.webUrl);
  await expect(dictation.chip).toHaveText("Engine: Server · no fallback");
  expect(downloads).toEqual([]);

  await server.stop();
  await goOn();
  await expect(dictation.chip).toHaveText("Engine: Waiting for the server · server unreachable");
  await own(
    startServer(["--port", new URL(server.webUrl).port], { env: { RIVULET_THREADS: "1" } }),
  );
  await dictation.stopWith(FIRST, SECOND);
});

test("on a metered connection, the fallback comes at the press of its button", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(FIRST) });
  await page.addInitScript(
    "Object.defineProperty(navigator.connection, 'type', { value: 'cellular' })",
  );
  await page.goto(server.webUrl);
  await dictationPage(page).startButton.click();
  await page.getByRole("button", { name: /^Fetch the fallback \(\d+ MB\)/ }).click();
  await expect(dictationPage(page).chip).toHaveText(READY);
});

test("a device with a GPU goes on with WASM if the server dies before it has built WebGPU's model", async ({
  launch,
  own,
}) => {
  const site = await own(startExportedSite("whisper-tiny"));
  site.host.send = (path, bytes, _, response) =>
    response.end(
      path === "models/index.json"
        ? JSON.stringify({ ...JSON.parse(`${bytes}`), canBuild: true })
        : bytes,
    );
  const flags = ["--allow-origin", new URL(site.host.url).origin];
  const server = await own(startServer(flags, { env: { RIVULET_THREADS: "1" } }));
  const page = await launch({ microphone: await spoken(FIRST, SECOND) });
  await page.addInitScript("navigator.gpu.requestAdapter = async () => ({ info: {} })");
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, FIRST, SECOND);
  await site.visit(page, `?server=${server.webUrl}`);
  await page.getByRole("button", { name: "Allow this server" }).click();
  await expect(dictation.chip).toContainText("Engine: Server");
  await dictation.startButton.click();
  await microphone.hear(0.6);
  await expect(dictation.chip).toHaveText(READY);

  site.host.stop();
  await server.stop();
  await microphone.release();
  await dictation.stopWith(FIRST, SECOND);
  await dictation.chip.click();
  await expect(page.getByRole("dialog")).toContainText(/only .*WASM/i);
  await expect(page.getByRole("button", { name: "Try WebGPU again" })).toHaveCount(0);
});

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

  await page.reload();
  await dictation.chip.click();
  await expect(dictation.chip).toHaveText("Engine: On this device (WASM) · no GPU");
  await page.getByRole("button", { name: "Try WebGPU again" }).click();
  await expect(dictation.chip).toHaveText("Engine: On this device (WebGPU)");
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
