import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { failingHub } from "../server/failing-hub.ts";
import { convert } from "../support/audio-files.ts";
import { expect, test } from "../support/browser.ts";
import { speakConversation } from "../support/conversation.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { startServer } from "../support/server.ts";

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

async function drop(page: Page, files: Record<string, Uint8Array>) {
  const dataTransfer = await page.evaluateHandle(
    (encoded) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of encoded) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      }
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await dictationPage(page).transcript.dispatchEvent("drop", { dataTransfer });
}

async function exported(page: Page, format: string): Promise<string> {
  await page.getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: format }).click();
  return readFile(await (await download).path(), "utf8");
}

/** The middle of a word of the transcript, on the screen. */
function placeOf(page: Page, word: string): Promise<[number, number]> {
  return dictationPage(page).transcript.evaluate((editor, wanted) => {
    const texts = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const at = texts.currentNode.textContent?.indexOf(wanted) ?? -1;
      if (at < 0) continue;
      const range = new Range();
      range.setStart(texts.currentNode, at);
      range.setEnd(texts.currentNode, at + wanted.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }
    throw new Error(`The transcript has no "${wanted}".`);
  }, word);
}

test("each kind of file is transcribed, with no labels for one speaker", async ({ page }) => {
  const wav = encodeWav(await spoken(...SENTENCES), 16_000);
  const { transcript, expectWords } = dictationPage(page);
  await page.goto("");
  for (const [extension, options] of Object.entries(KINDS)) {
    await drop(page, { [`As ${extension}.${extension}`]: convert(wav, options) });
    await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue(`As ${extension}`);
    await expectWords(...SENTENCES);
    await expect(page.getByRole("progressbar")).toBeHidden();
  }
  await expect(transcript.getByRole("button")).toHaveCount(0);
  expect(await exported(page, "(.txt)")).not.toContain("Speaker");
});

test("the sound track with speech is taken and named, and another can be chosen", async ({
  page,
}) => {
  const wav = encodeWav(await spoken(...SENTENCES), 16_000);
  const tracks = "-f lavfi -i anullsrc=d=1 -map 1 -map 0 -c:a libopus -f webm";
  await page.goto("");
  await drop(page, { "Screen.webm": convert(wav, tracks) });
  await dictationPage(page).expectWords(...SENTENCES);
  await expect(page.getByText("has 2 sound tracks, and track 2 was transcribed")).toBeVisible();
  await page.getByRole("button", { name: "Transcribe track 1" }).click();
  await expect(page.getByText("No speech was found in “Screen.webm”.")).toBeVisible();
});

test("a filmed interview is checked, corrected and exported by speaker", async ({ page }) => {
  const wav = encodeWav(await speakConversation(), 16_000);
  const film = "-f lavfi -i color=s=64x36:r=1:d=16 -c:v libvpx -c:a libopus -f webm";
  const { transcript } = dictationPage(page);
  const labels = transcript.getByRole("button");
  const expectSpeakers = async (...names: string[]) => {
    await expect(labels).toHaveCount(names.length);
    for (const [index, name] of names.entries()) {
      await expect(labels.nth(index)).toHaveAccessibleName(new RegExp(`^${name}, 0:`));
    }
  };
  await page.goto("");
  await drop(page, { "Garden.webm": convert(wav, film) });
  await expectSpeakers("Speaker 1", "Speaker 2", "Speaker 1", "Speaker 2");

  await labels.first().click();
  await page.keyboard.type("Ann\n");
  await labels.nth(2).click();
  await page.getByRole("group", { name: "Give this turn to" }).getByText("Speaker 2").click();
  await expectSpeakers("Ann", "Speaker 2");
  await page.keyboard.press("ControlOrMeta+z");
  await expectSpeakers("Ann", "Speaker 2", "Ann", "Speaker 2");

  // The cursor takes the picture and its subtitle to the word, and starts nothing.
  const video = page.getByLabel("Recording", { exact: true });
  const subtitle = page.locator(".subtitle");
  await expect(video).toBeVisible();
  await page.mouse.dblclick(...(await placeOf(page, "river")));
  await expect(subtitle).toContainText("river");
  await page.keyboard.type("stream");
  await expect(subtitle).toContainText("stream");
  expect(await video.evaluate(({ played }: HTMLVideoElement) => played.length)).toBe(0);

  await page.getByRole("slider", { name: "Position" }).press("Home");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect(subtitle).toContainText("Ann: Good morning");
  await page.getByRole("button", { name: "Pause" }).click();

  await expect(page.getByText("· Saved")).toBeVisible();
  await page.reload();
  await expectSpeakers("Ann", "Speaker 2", "Ann", "Speaker 2");
  await page.mouse.click(...(await placeOf(page, "which")));
  await page.keyboard.press("Control+Enter");
  await expect(
    transcript.locator(".cm-line", { hasText: "which" }).locator(".playing"),
  ).toBeVisible();
  expect(await exported(page, "(.txt)")).toMatch(
    /^Ann: Good morning.*\n\nSpeaker 2: It is.*\n\nAnn: And which.*\n\nSpeaker 2: .* the stream\b.*\n$/,
  );
  expect(await exported(page, "(.rttm)")).toMatch(/^SPEAKER Garden 1 0\.\d+ .* Ann /);

  // A stated count gives a new document, and the corrected one stays.
  const stateCount = async (count: string) => {
    await page.getByRole("button", { name: "Change the speaker of the selection" }).click();
    await page.getByLabel("People who speak").fill(count);
    await page.getByRole("button", { name: "Transcribe again" }).click();
  };
  const shortfall = page.getByText("Only 2 of the 3 speakers could be told apart.");
  await stateCount("3");
  await expect(shortfall).toBeVisible();
  await expectSpeakers("Speaker 1", "Speaker 2", "Speaker 1", "Speaker 2");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await stateCount("1");
  await expect(shortfall).toBeHidden();
  await expect(transcript).toContainText("river");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expectSpeakers();
});

test("a recording outlasts Undo, a reload and its server, with its speakers", async ({
  launch,
  own,
}) => {
  const server = await own(startServer([], { env: { RIVULET_THREADS: "1" } }));
  const page = await launch();
  const { transcript, chip } = dictationPage(page);
  // The server gets only the calls that `allow` lets through. Each turn takes one.
  await page.addInitScript(`{
    const send = fetch;
    let calls = 0;
    globalThis.allowed = 0;
    globalThis.fetch = async (address, init) => {
      const call = String(address).endsWith("/Recognize") ? ++calls : 0;
      while (call > allowed) await new Promise((resolve) => setTimeout(resolve, 50));
      return send(address, init);
    };
  }`);
  const allow = (calls: number) => page.evaluate(`allowed += ${calls}`);
  const storedFiles = () =>
    page.evaluate(async () => {
      const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
      const requests = await Promise.all(stores.map((store) => store.keys()));
      return requests.flat().map(({ url }) => url);
    });
  await page.goto(server.webUrl);
  await drop(page, { "Garden.wav": encodeWav(await speakConversation(19_000), 16_000) });
  await allow(1);
  await expect(transcript).toContainText("Good morning");
  await transcript.press("ControlOrMeta+End");
  await page.keyboard.type(" Mine.");
  await allow(1);
  await expect(transcript).toContainText("pleasure");
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(transcript).not.toContainText("Mine");
  await expect(transcript).toContainText(/Good morning.*pleasure/);

  await expect(chip).toHaveText("Engine: Server · fallback ready");
  await expect.poll(storedFiles).toContainEqual(expect.stringMatching(/speakers.*manifest.json/));
  await page.reload();
  await expect(page.getByText(/“Garden.wav” is transcribed only up to 0:4\d of 1:/)).toBeVisible();
  await page.getByRole("button", { name: "Go on" }).click();
  // Each of the two voices is heard again first.
  await allow(3);
  await expect(transcript).toContainText("which of them");

  await server.stop();
  await allow(9);
  await expect(transcript).toContainText("river");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(page.getByRole("button", { name: "Go on" })).toBeHidden();
  expect(await exported(page, "(.txt)")).toMatch(
    /^Speaker 1: Good morning.*\n\nSpeaker 2: It is.*\n\nSpeaker 1: And which.*\n\nSpeaker 2: The old.*\n$/,
  );
});

test("a queue of files needs neither the browser's decoders nor a speaker model", async ({
  page,
  own,
}) => {
  const hub = await own(failingHub().then(({ url, close }) => ({ url, stop: close })));
  const env = { RIVULET_THREADS: "1", RIVULET_SPEAKER_MODEL: undefined, HF_ENDPOINT: hub.url };
  const server = await own(startServer([], { env }));
  const wav = encodeWav(await spoken(SENTENCES[0]), 16_000);
  const whole = convert(wav, "-f mp3");
  const files = {
    "opposite.mp3": convert(wav, "-af pan=stereo|c0=c0|c1=-1*c0 -f mp3"),
    "notes.txt": Buffer.from("These are only notes."),
    "second channel.ogg": convert(wav, "-af pan=stereo|c1=c0 -c:a libvorbis -f ogg"),
    "opus.webm": convert(wav, KINDS.webm),
    "cut.mp3": whole.subarray(0, Math.floor(0.85 * whole.length)),
    "unwanted.wav": wav,
  };
  await page.addInitScript("delete globalThis.AudioDecoder");
  await page.goto(server.webUrl);
  await drop(page, files);
  await page.getByRole("button", { name: "Remove unwanted.wav from the queue" }).click();

  const notices = page.locator(".page-notices");
  await expect(notices).toContainText(/“cut.mp3” is damaged.*cut off/);
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(notices).toContainText("“notes.txt” could not be transcribed.");
  await expect(notices).toContainText(/speakers could be told apart. Cannot fetch campplus/);
  const title = page.getByRole("textbox", { name: "Title" });
  await expect(title).toHaveValue("opposite");
  for (const name of ["cut", "opus", "second channel", "opposite"]) {
    await page.getByRole("button", { name: new RegExp(`^${name} `) }).click();
    await expect(title).toHaveValue(name);
    await dictationPage(page).expectWords(SENTENCES[0]);
  }
  await expect(page.getByText("unwanted")).toBeHidden();
});

test("a file that is no recording is explained, and a long one can be cancelled", async ({
  page,
}) => {
  const { transcript } = dictationPage(page);
  await page.goto("");
  await drop(page, { "notes.mp3": Buffer.from("These are only notes.") });
  await expect(page.getByRole("alert")).toContainText("not a WAV, FLAC, MP3");
  await expect(transcript).toHaveText("");

  const wav = encodeWav(await spoken(...SENTENCES), 16_000);
  await drop(page, {
    "long.wav": convert(wav, "-af aloop=loop=120:size=1e6 -ar 8000 -c:a pcm_mulaw -f wav"),
  });
  await expect(transcript).toContainText("children walked home");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("“long.wav” is transcribed only up to")).toBeVisible();
  await expect(transcript).toContainText("children walked home");
});

test("calls go around the service worker, which would keep their audio", async ({ page }) => {
  await page.goto("");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await drop(page, { "short.wav": encodeWav(await spoken(SENTENCES[0]), 16_000) });
  await dictationPage(page).expectWords(SENTENCES[0]);
  const sources = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .filter(({ name }) => name.endsWith("/Recognize"))
      .map((entry) => Reflect.get(entry, "workerMatchedSourceType")),
  );
  expect(sources).toEqual(["network"]);
});
