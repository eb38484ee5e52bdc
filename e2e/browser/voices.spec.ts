import AxeBuilder from "@axe-core/playwright";
import { largestDifference, referenceSamples } from "../support/audio-files.ts";
import { expect, test } from "../support/browser.ts";
import { tapLoudspeaker, withoutSilentEnds } from "../support/loudspeaker.ts";
import { voicesPage } from "../support/voices-page.ts";

const URL = "?engine=server#/voices";

test("a take plays without a gap, and its files hold what was heard", async ({ page }) => {
  const nextPlayback = await tapLoudspeaker(page);
  const voices = voicesPage(page);
  await page.goto(URL);
  await voices.speak("Good morning. Come in.");
  await nextPlayback();
  // A busy machine may synthesise slower than it plays, so the replay is what must be seamless.
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const heard = await nextPlayback();

  const wav = referenceSamples(await voices.download("WAV"));
  expect(largestDifference(heard.samples, withoutSilentEnds(wav))).toBeLessThan(1e-3);
  expect(largestDifference(referenceSamples(await voices.download("FLAC")), wav)).toBe(0);
  const opusSeconds = referenceSamples(await voices.download("Opus")).length / 48_000;
  expect(opusSeconds).toBeCloseTo(wav.length / heard.sampleRateHz, 1);
});

test("playback starts before a long text is finished, and Stop keeps it", async ({ page }) => {
  const voices = voicesPage(page);
  await page.goto(URL);
  await voices.speak("This is one of very many sentences. ".repeat(400));
  await expect(voices.position).not.toHaveValue("0");
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(voices.takes).toContainText("stopped");
  expect(referenceSamples(await voices.download("WAV")).length).toBeGreaterThan(0);
});

test("marks the spoken word in the script, and keeps a respelling", async ({ page }) => {
  const nextPlayback = await tapLoudspeaker(page);
  const voices = voicesPage(page);
  await page.goto(URL);
  await page.getByRole("slider", { name: "Rate" }).fill("150");
  await voices.speak("R&D owes Niamh $5");
  await nextPlayback();

  await voices.words.filter({ hasText: "dollars" }).click();
  await expect(page.locator(".heard-word")).toHaveText("$5");
  await expect(page.getByRole("list", { name: /Phonemes/ })).toContainText(/^d \d+ ms/);
  await voices.position.fill(String(Number(await voices.position.getAttribute("max")) >> 3));
  await expect(page.locator(".heard-word")).toHaveText("R&D");

  await voices.words.filter({ hasText: "Niamh" }).click();
  await page.getByLabel("Say it as").fill("noon");
  await page.getByRole("button", { name: "Keep and hear" }).click();
  await expect(voices.takes).toHaveCount(2);
  await expect(page.locator(":focus")).toContainText(/^Take 2/);
  await page.reload();
  await voices.speakButton.click();
  await expect(voices.words.filter({ hasText: "nˈuːn" })).toContainText("Niamh");
});

test("an SSML error is shown in place", async ({ page }) => {
  const voices = voicesPage(page);
  await page.goto(URL);
  await voices.editor.fill('<speak>Hi <prosody rate="900%">there</prosody></speak>');
  await expect(page.locator(".ssml-fault")).toHaveText('rate="900%"');
  await expect(page.getByText(/Line 1, column 20.*25% to 250%/)).toBeVisible();
  await expect(voices.speakButton).toBeDisabled();
});

test("compares a voice with its telephone preview, on a phone", async ({ page }) => {
  const nextPlayback = await tapLoudspeaker(page);
  const voices = voicesPage(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(URL);
  await expect(
    page.getByRole("radio", { name: /LJSpeech (Ready|\d+ MB) American · female \S/ }),
  ).toBeChecked();
  await voices.editor.fill("Hello.");
  await page.getByRole("button", { name: "Hear LJSpeech" }).click();
  expect((await nextPlayback()).sampleRateHz).toBe(22_050);
  await page.getByRole("switch", { name: /Telephone/ }).click();
  await voices.editor.press("ControlOrMeta+Enter");
  const { sampleRateHz, samples } = await nextPlayback();
  expect(sampleRateHz).toBe(8000);
  // µ-law has 8 bits.
  expect(new Set(samples.map((sample) => Math.round(sample * 32_768))).size).toBeLessThanOrEqual(
    256,
  );
  await expect(voices.takes).toHaveText([/telephone.*\d m?s/, /LJSpeech.*\d m?s/]);

  await voices.words.first().click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.getByRole("button", { name: "Code", exact: true }).click();
  await page.getByRole("tab", { name: "grpcurl" }).click();
  await expect(page.getByRole("figure", { name: "grpcurl request" })).toContainText(
    '"encoding": "MULAW"',
  );
});
