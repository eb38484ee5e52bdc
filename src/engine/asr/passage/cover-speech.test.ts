import { expect, test } from "vitest";
import { speak } from "../../../../e2e/support/speech.ts";
import { joinSamples } from "../../../audio/join.ts";
import { beginWork } from "../../scheduler.ts";
import { SAMPLE_RATE_HZ, type Transcribe, textOf, wordsOf } from "../recogniser.ts";
import { coverSpeech } from "./cover-speech.ts";

const SENTENCE = "We planted the first apple trees by the river ten years ago.";

test("a translation that leaves a sentence out is decoded again in halves, with no context", async () => {
  const sentence = await speak(SENTENCE);
  const samples = joinSamples([sentence, new Float32Array(SAMPLE_RATE_HZ / 2), sentence]);
  // The fault: one short sentence, however much was said.
  const transcribe: Transcribe = async (_, { context }) => {
    expect(context).toBeUndefined();
    const words = [" We", " planted", " some", " apple", " trees."].map((text) => {
      return { text, logProbability: 0, startMs: 0, endMs: 1 };
    });
    return { language: "en", speechLogOdds: 10, hypotheses: [{ words, logProbability: 0 }] };
  };
  const listener = { transcribe, translates: true, createDetector: () => expect.unreachable() };
  const work = beginWork("urgent", new AbortController().signal);
  const hearing = await coverSpeech(listener, samples, { work, isFinal: true });
  expect(textOf(wordsOf(hearing))).toBe(" We planted some apple trees.".repeat(2));
});
