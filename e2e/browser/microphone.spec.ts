import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { holdLastSentence } from "../support/held-microphone.ts";
import { startServer } from "../support/server.ts";

const SENTENCE = "Please close the window.";

test("a refused microphone is explained", async ({ launch, server }) => {
  const page = await launch({ microphone: new Float32Array(160), allowsMicrophone: false });
  await page.goto(server.webUrl);
  await dictationPage(page).startButton.click();
  await expect(page.getByRole("alert")).toContainText("The microphone was refused");
});

test("a missing microphone is explained", async ({ page }) => {
  // The machine that runs this may well have one.
  await page.addInitScript(
    "navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'))",
  );
  await page.goto("");
  await dictationPage(page).startButton.click();
  await expect(page.getByRole("alert")).toContainText("No microphone was found");
});

test("a page that is not a secure context is explained", async ({ launch, own }) => {
  const server = await own(startServer(["--allow-host", "rivulet.test"]));
  const page = await launch({ args: ["--host-resolver-rules=MAP rivulet.test 127.0.0.1"] });
  await page.goto(`http://rivulet.test:${new URL(server.webUrl).port}/`);
  await dictationPage(page).startButton.click();
  await expect(page.getByRole("alert")).toContainText("Open Rivulet over HTTPS");
});

test("unplugging the microphone keeps the open sentence and says so", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const microphone = await holdLastSentence(page, SENTENCE);
  // A fake device cannot be unplugged, so its track is told that it was.
  await page.addInitScript(`
    const open = MediaDevices.prototype.getUserMedia;
    MediaDevices.prototype.getUserMedia = async function (wanted) {
      return (globalThis.stream = await open.call(this, wanted));
    };`);
  await page.goto(`${server.webUrl}?engine=server`);
  await dictationPage(page).startButton.click();
  await microphone.hear(1.1);
  await page.evaluate("stream.getTracks()[0].dispatchEvent(new Event('ended'))");
  await dictationPage(page).expectWords(SENTENCE);
  await expect(page.getByText("The microphone was unplugged")).toBeVisible();
});
