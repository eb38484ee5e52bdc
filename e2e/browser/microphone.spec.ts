import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken, wordsOf } from "../support/dictating.ts";
import { holdLastSentence } from "../support/held-microphone.ts";
import { startServer } from "../support/server.ts";

const SENTENCE = "Please close the window.";
/** A fake device cannot be unplugged or muted, so its track is told that it was. */
const EXPOSE_STREAM = `
  const open = MediaDevices.prototype.getUserMedia;
  MediaDevices.prototype.getUserMedia = async function (wanted) {
    return (globalThis.stream = await open.call(this, wanted));
  };`;
const setMuted = (value: boolean) => `{
  const [track] = stream.getTracks();
  Object.defineProperty(track, "muted", { value: ${value}, configurable: true });
  track.dispatchEvent(new Event("${value ? "mute" : "unmute"}"));
}`;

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
  await expect(page.getByRole("alert")).toContainText("Open this one over HTTPS");
});

test("unplugging the microphone keeps the open sentence and says so", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const microphone = await holdLastSentence(page, SENTENCE);
  await page.addInitScript(EXPOSE_STREAM);
  await page.goto(`${server.webUrl}?engine=server`);
  await dictationPage(page).startButton.click();
  await microphone.hear(1.1);
  await page.evaluate("stream.getTracks()[0].dispatchEvent(new Event('ended'))");
  await dictationPage(page).expectWords(SENTENCE);
  await expect(page.getByText("The microphone was unplugged")).toBeVisible();
});

test("the browser's own capture device is heard, and muting it is noticed", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SENTENCE), loops: true });
  await page.addInitScript(EXPOSE_STREAM);
  await page.goto(`${server.webUrl}?engine=server`);
  const dictation = dictationPage(page);
  await dictation.startButton.click();
  // A later round of the loop makes up for samples that a stall has dropped.
  await expect.poll(dictation.finalWords).toContain(wordsOf(SENTENCE));

  await page.evaluate(setMuted(true));
  await expect(page.getByText("The microphone is muted")).toBeVisible();
  await page.evaluate(setMuted(false));
  await expect(dictation.stopButton).toBeVisible();
});

test("a microphone that gives no sound at all is noticed", async ({ launch, server }) => {
  const page = await launch({ microphone: new Float32Array(160) });
  await page.goto(`${server.webUrl}?engine=server`);
  await dictationPage(page).startButton.click();
  await expect(page.getByText("The microphone gives no sound")).toBeVisible();
});

test("an interruption settles the open sentence, says so, and ends at the next key", async ({
  launch,
  server,
}) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  const microphone = await holdLastSentence(page, SENTENCE);
  await page.goto(`${server.webUrl}?engine=server`);
  await dictationPage(page).startButton.click();
  await microphone.hear(1.1);
  await page.evaluate("microphone.context.suspend()");
  await expect(page.getByText("The system has paused audio")).toBeVisible();
  await dictationPage(page).expectWords(SENTENCE);
  await page.keyboard.press("Shift");
  await expect.poll(() => page.evaluate("microphone.context.state")).toBe("running");
});

test("the screen stays awake for as long as dictation runs", async ({ launch, server }) => {
  const page = await launch({ microphone: await spoken(SENTENCE) });
  await page.context().grantPermissions(["microphone", "screen-wake-lock"]);
  await page.addInitScript(`
    globalThis.locks = [];
    const { request } = WakeLock.prototype;
    WakeLock.prototype.request = async function (type) {
      locks.push(await request.call(this, type));
      return locks.at(-1);
    };`);
  const held = () => page.evaluate("locks.filter((lock) => !lock.released).length");
  await page.goto(`${server.webUrl}?engine=server`);
  const dictation = dictationPage(page);
  await dictation.startButton.click();
  await expect.poll(held).toBe(1);
  // What a browser does to a page that is hidden and shown again.
  await page.evaluate(
    "locks[0].release().then(() => document.dispatchEvent(new Event('visibilitychange')))",
  );
  await expect.poll(held).toBe(1);
  await dictation.stopButton.click();
  await expect.poll(held).toBe(0);
});
