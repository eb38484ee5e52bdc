import { expect, type Page } from "@playwright/test";
import { speak } from "./speech.ts";

export const RATE_HZ = 16_000;
const LEAD_SECONDS = 0.5;
/** Well past the endpoint's 0.8 s. */
export const PAUSE_SECONDS = 1.5;

/** Sentences for a microphone, each an utterance of its own. */
export async function spoken(...sentences: string[]): Promise<Float32Array> {
  const clips: Float32Array[] = [];
  for (const sentence of sentences) clips.push(await speak(sentence));
  const length = (clip: Float32Array) => clip.length + PAUSE_SECONDS * RATE_HZ;
  let offset = LEAD_SECONDS * RATE_HZ;
  const samples = new Float32Array(clips.reduce((sum, clip) => sum + length(clip), offset));
  for (const clip of clips) {
    samples.set(clip, offset);
    offset += length(clip);
  }
  return samples;
}

/** Without marks and capitals, on which runtimes may differ. */
export function wordsOf(...texts: string[]): string {
  return (texts.join(" ").match(/[\p{L}\p{N}']+/gu) ?? []).join(" ").toLowerCase();
}

/** The dictation page, as a user sees it. `timeout` is for words that take longer than usual. */
export function dictationPage(page: Page, timeout?: number) {
  const transcript = page.getByRole("textbox", { name: "Transcript" });
  const startButton = page.getByRole("button", { name: "Start dictation" });
  const stopButton = page.getByRole("button", { name: "Stop dictation" });
  const finalWords = async () =>
    wordsOf(
      await transcript.evaluate((editor) => {
        const copy = editor.cloneNode(true) as Element;
        for (const unsettled of copy.querySelectorAll(".interim, .cm-placeholder")) {
          unsettled.remove();
        }
        return [...copy.children].map((line) => line.textContent).join("\n");
      }),
    );
  const expectWords = (...sentences: string[]) =>
    expect.poll(finalWords, { intervals: [200], timeout }).toBe(wordsOf(...sentences));
  return {
    transcript,
    startButton,
    stopButton,
    interim: transcript.locator(".interim"),
    chip: page.getByRole("button", { name: /^Engine:/ }),
    finalWords,
    /** Waits until the settled text is exactly these sentences. */
    expectWords,
    /** The same, and that stopping then adds nothing. */
    async stopWith(...sentences: string[]) {
      await expectWords(...sentences);
      await stopButton.click();
      await expect(startButton).toBeEnabled();
      expect(await finalWords()).toBe(wordsOf(...sentences));
    },
  };
}
