import { expect, it } from "vitest";
import { testEngine } from "../../../e2e/support/in-process.ts";
import { VOICES } from "../../../models/catalog/voices.ts";
import { NEUTRAL_PROSODY } from "../../text/ssml/prosody.ts";
import { layOut } from "./phrase-layout.ts";
import { voiceDefinition } from "./voice-definition.ts";

it("drops no phoneme at the model's limit, even within one word", async () => {
  const [voice] = VOICES;
  const { model } = await testEngine().acquire(
    voiceDefinition(voice),
    new AbortController().signal,
  );
  const words = [3, 1_200, 400, 400].map((length, start) => ({
    ...{ text: "word", start, end: start + 1, prosody: NEUTRAL_PROSODY, isJoined: false },
    phonemes: Array.from({ length }, (_, i) => (i % 2 ? "ˈaɪ" : "t")),
  }));
  const phrases = layOut(words, model, voice);
  for (const phrase of phrases) {
    expect(phrase.flatMap(({ inputs }) => inputs).length).toBeLessThanOrEqual(model.maxTokens);
  }
  expect(
    phrases.flat().flatMap(({ token }) => (token.kind === "phoneme" ? token.ipa : [])),
  ).toEqual(words.flatMap(({ phonemes }) => phonemes));
});
