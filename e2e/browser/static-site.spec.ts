import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { startExportedSite } from "../support/exported-site.ts";
import { holdLastSentence } from "../support/held-microphone.ts";

const SENTENCE = "The children walked home from school.";

test("an export dictates on WASM threads under a sub-path, through an update", async ({
  launch,
  own,
}) => {
  const site = await own(startExportedSite("whisper-tiny"));
  const page = await launch({ microphone: await spoken(SENTENCE), cores: 2 });
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, SENTENCE);
  await site.visit(page);
  await expect(dictation.chip).toHaveText("Engine: On this device (WASM) · no server");
  await dictation.chip.click();
  await expect(page.getByRole("dialog")).toContainText("Not gRPC-Web");
  await page.keyboard.press("Escape");
  await dictation.startButton.click();
  await microphone.hear(0.6);
  await expect(dictation.interim).toContainText(/\w/);
  const threads = page.workers().filter((worker) => worker.url().includes("ort-wasm"));
  expect(threads).toHaveLength(1);

  site.host.send = (path, bytes, _, response) =>
    response.end(path === "sw.js" ? `${bytes}// The next build` : bytes);
  await page.evaluate(async () => {
    const { serviceWorker } = navigator;
    const takenOver = new Promise((resolve) => {
      serviceWorker.oncontrollerchange = resolve;
    });
    await (await serviceWorker.ready).update();
    await takenOver;
  });
  // After a reload, there would be no dictation to stop.
  await microphone.release();
  await dictation.stopWith(SENTENCE);

  const tab = await page.context().newCDPSession(page);
  expect(await tab.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
});
