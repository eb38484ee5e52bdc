import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";
import { tapLoudspeaker } from "../support/loudspeaker.ts";
import { startServer } from "../support/server.ts";
import { voicesPage } from "../support/voices-page.ts";

const SENTENCE = "Please close the window.";
const MODELS = ["Whisper tiny", "RNNoise", "Piper LJSpeech", "Intents and slots"];

test("dictates, synthesises and analyses an intent offline, after a restart", async ({
  launch,
  own,
}) => {
  const server = await own(startServer());
  const online = await launch();
  await online.goto(`${server.webUrl}#/settings`);
  for (const title of MODELS) await online.getByRole("button", { name: `Fetch ${title}` }).click();
  for (const title of MODELS) {
    await expect(online.getByRole("button", { name: `Delete ${title}` })).toBeVisible();
  }
  await expect(online.getByRole("button", { name: /^Pause/ })).toHaveCount(0);
  // What is left must be in the app's own storage.
  await (await online.context().newCDPSession(online)).send("Network.clearBrowserCache");
  await server.stop();

  const page = await launch({ microphone: await spoken(SENTENCE) });
  const nextPlayback = await tapLoudspeaker(page);
  await page.context().setOffline(true);
  await page.goto(server.webUrl);
  const dictation = dictationPage(page);
  await dictation.startButton.click();
  await dictation.stopWith(SENTENCE);
  await expect(dictation.chip).toContainText("On this device (WASM)");

  await page.getByRole("link", { name: "Voices" }).click();
  const voices = voicesPage(page);
  await voices.speak("Good morning.");
  await expect(voices.words).toHaveText([/Good/, /morning/]);
  expect((await nextPlayback()).samples.length).toBeGreaterThan(0);

  await page.getByRole("link", { name: "Playground" }).click();
  await page.getByRole("textbox", { name: "Sentence" }).fill("will it rain in Paris tomorrow");
  await expect(page.getByRole("status", { name: "Intent" })).toContainText("weather");
});

test("a voice that has spoken once on this device reads and saves anything offline", async ({
  launch,
  own,
}) => {
  const server = await own(startServer());
  const page = await launch();
  const voices = voicesPage(page);
  await page.goto(`${server.webUrl}?engine=wasm#/voices`);
  await voices.speak("Hi.");
  await expect(voices.words).toHaveCount(1);
  await expect
    .poll(() => page.evaluate(storedFiles))
    .toEqual(expect.arrayContaining([expect.stringContaining("homographs")]));
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await server.stop();

  expect((await voices.download("MP3")).length).toBeGreaterThan(0);
  await voices.speak("I read it.");
  await expect(voices.words).toHaveCount(3);
});

test("a recogniser is fetched without the scripts that only voices need", async ({
  launch,
  own,
}) => {
  const server = await own(startServer());
  const page = await launch();
  await page.goto(`${server.webUrl}#/settings`);
  await page.getByRole("button", { name: "Fetch Whisper tiny" }).click();
  await expect(page.getByRole("button", { name: "Delete Whisper tiny" })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Pause/ })).toHaveCount(0);
  const stored = (await page.evaluate(storedFiles)).join();
  expect(stored).toContain("language-es-");
  expect(stored).not.toMatch(/phonemizer|homographs|any-ascii/);
});

async function storedFiles(): Promise<string[]> {
  const all = await Promise.all(
    (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
  );
  return all.flat().map(({ url }) => url);
}
