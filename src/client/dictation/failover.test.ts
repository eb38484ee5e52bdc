import { expect, test } from "vitest";
import { codeSpeech } from "../../../e2e/client/coded-speech.ts";
import { AudioLog } from "../recognition/audio-log.ts";
import { type DictationAttempt, recogniseWithFailover } from "./failover.ts";

test("the next backend gets the settled speech as context, and none of the silence after it", async () => {
  const { pcm } = codeSpeech([
    { pauseMs: 0, wordsMs: [1000] },
    { pauseMs: 9000, wordsMs: [1000] },
  ]);
  const log = new AudioLog();
  log.append(pcm);
  log.close();
  const contexts: Uint8Array[] = [];
  const attempt: DictationAttempt = {
    async *recognise(audio, _, preceding) {
      contexts.push(preceding);
      for await (const _ of audio);
      if (contexts.length > 1) return;
      const alternatives = [{ text: "first", confidence: 0, words: [] }];
      yield { kind: "final", alternatives, position: 1_200 * 16 };
      yield { kind: "final", alternatives: [], position: 9_000 * 16 };
      throw new Error("The server is gone.");
    },
    isOutdated: () => false,
    recover: async () => {},
  };
  const listener = { onInterim() {}, onSettled() {} };
  await recogniseWithFailover(log, async () => attempt, listener, new AbortController().signal);
  expect(contexts).toEqual([new Uint8Array(0), pcm.slice(0, 1_200 * 32)]);
});
