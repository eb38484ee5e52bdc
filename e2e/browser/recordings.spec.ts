import type { Page } from "@playwright/test";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { convert } from "../support/audio-files.ts";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";

const SENTENCES = ["The children walked home from school.", "Their mother opened the door."];

/** FFmpeg's options for each kind of file. WAV is 24-bit stereo, and MP4 has a picture. */
const KINDS = {
  wav: "-ar 44100 -ac 2 -c:a pcm_s24le -f wav",
  flac: "-ar 48000 -f flac",
  mp3: "-ar 44100 -f mp3",
  m4a: "-ar 44100 -c:a aac -f ipod",
  ogg: "-c:a libvorbis -f ogg",
  webm: "-c:a libopus -f webm",
  mp4: "-f lavfi -i color=s=16x16:r=1:d=5 -c:v mpeg4 -c:a aac -f mp4",
};

async function drop(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(
        new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], fileName),
      );
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
  await dictationPage(page).transcript.dispatchEvent("drop", { dataTransfer });
}

test("each kind of file is transcribed, and a press on a word plays from there", async ({
  page,
}) => {
  const wav = encodeWav(await spoken(...SENTENCES), 16_000);
  const { transcript, expectWords } = dictationPage(page);
  await page.goto("");
  for (const [extension, options] of Object.entries(KINDS)) {
    await drop(page, `As ${extension}.${extension}`, convert(wav, options));
    await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue(`As ${extension}`);
    await expectWords(...SENTENCES);
    await expect(page.getByRole("progressbar")).toBeHidden();
  }

  await page.reload();
  const audio = page.getByLabel("Recording", { exact: true });
  await expect(audio).toHaveJSProperty("readyState", 4);
  const startedAt = audio.evaluate(
    (element: HTMLAudioElement) =>
      new Promise((resolve) =>
        element.addEventListener("play", () => resolve(element.currentTime)),
      ),
  );
  await transcript.press("Control+End");
  for (const _ of " mother opened the door.") await transcript.press("ArrowLeft");
  const { x, y } = await page.evaluate(() =>
    getSelection()?.getRangeAt(0).getBoundingClientRect().toJSON(),
  );
  await page.mouse.click(x - 15, y + 8);
  const secondStartsAt = (await spoken(SENTENCES[0])).length / 16_000;
  expect(Math.abs(Number(await startedAt) - secondStartsAt)).toBeLessThan(0.6);
});

test("a file that is no recording is explained, and a long one can be cancelled", async ({
  page,
}) => {
  const { transcript } = dictationPage(page);
  await page.goto("");
  await drop(page, "notes.mp3", Buffer.from("These are only notes."));
  await expect(page.getByRole("alert")).toContainText("not a WAV, FLAC, MP3");
  await expect(transcript).toHaveText("");

  const wav = encodeWav(await spoken(...SENTENCES), 16_000);
  await drop(
    page,
    "long.wav",
    convert(wav, "-af aloop=loop=120:size=1e6 -ar 8000 -c:a pcm_mulaw -f wav"),
  );
  await expect(transcript).toContainText("children walked home");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Cancelled. The text so far is kept.")).toBeVisible();
  await expect(transcript).toContainText("children walked home");
});

test("calls go around the service worker, which would keep their audio", async ({ page }) => {
  await page.goto("");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await drop(page, "short.wav", encodeWav(await spoken(SENTENCES[0]), 16_000));
  await dictationPage(page).expectWords(SENTENCES[0]);
  const sources = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .filter(({ name }) => name.endsWith("/Recognize"))
      .map((entry) => Reflect.get(entry, "workerMatchedSourceType")),
  );
  expect(sources).toEqual(["network"]);
});
