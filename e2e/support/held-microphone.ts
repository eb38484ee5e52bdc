import { expect, type Page } from "@playwright/test";
import { PAUSE_SECONDS, RATE_HZ, spoken } from "./dictating.ts";
import { speak } from "./speech.ts";

/**
 * Holds the audio of `spoken(...sentences)` back from the start of the last sentence, between the
 * page's AudioWorklet and the page. However slow the machine, what a test does between `hear` and
 * `release` then happens in the middle of that sentence. Call it before `goto`.
 */
export async function holdLastSentence(page: Page, ...sentences: string[]) {
  const lastSeconds = (await speak(sentences[sentences.length - 1])).length / RATE_HZ;
  const startSeconds = (await spoken(...sentences)).length / RATE_HZ - PAUSE_SECONDS - lastSeconds;
  await page.addInitScript(`
    globalThis.AudioWorkletNode = class extends AudioWorkletNode {
      seconds = 0;
      held = [];
      constructor(context, ...rest) {
        super(context, ...rest);
        globalThis.microphone = this;
        this.port.addEventListener("message", (event) => {
          this.seconds += event.data.length / context.sampleRate;
          if (!this.held || this.seconds <= ${startSeconds}) return;
          event.stopImmediatePropagation();
          this.held.push({ seconds: this.seconds, samples: event.data });
        });
      }
      deliver(until) {
        const blocks = this.held.splice(0, this.held.filter(({ seconds }) => seconds <= until).length);
        this.port.onmessage?.({ data: Float32Array.from(blocks.flatMap(({ samples }) => [...samples])) });
        if (until === Infinity) this.held = undefined;
      }
    };`);
  return {
    /** Lets the sentence through up to this share of its length, in one piece. */
    async hear(share: number) {
      const seconds = startSeconds + share * lastSeconds;
      await expect
        .poll(() => page.evaluate("globalThis.microphone?.seconds ?? 0"), { intervals: [100] })
        .toBeGreaterThan(seconds);
      await page.evaluate(`microphone.deliver(${seconds})`);
    },
    release: () => page.evaluate("microphone.deliver(Infinity)"),
  };
}
