import fc from "fast-check";
import { expect, it } from "vitest";
import { formatTokens, readSpokenWords } from "./spoken-tokens.ts";

it("times words across responses, and leaves pauses out of them", () => {
  const metas = [
    { processedText: "_ {0-3:Hi} h ˈaɪ .", predictedDurations: [100, 0, 50, 150, 200] },
    undefined,
    { processedText: "{4-5:I} ˈaɪ", predictedDurations: [20, 80] },
  ];
  expect(readSpokenWords(metas)).toMatchObject([
    { text: "Hi", start: 0, end: 3, startMs: 100, endMs: 300, phonemes: [{ ipa: "h" }, {}] },
    { text: "I", startMs: 520, endMs: 600, phonemes: [{ ipa: "ˈaɪ", durationMs: 80 }] },
  ]);
});

it("finds no words in another server's tokens", () => {
  expect(readSpokenWords([{ processedText: "h ə l oʊ", predictedDurations: [1] }])).toEqual([]);
});

it("reads back any word that it wrote", () => {
  const text = fc.string({ unit: "binary" }).map((each) => each.replaceAll(" ", "_"));
  fc.assert(
    fc.property(fc.record({ text, start: fc.nat(), end: fc.nat() }), (word) => {
      const processedText = formatTokens([{ kind: "word", ...word }]);
      expect(readSpokenWords([{ processedText, predictedDurations: [0] }])).toMatchObject([word]);
    }),
  );
});
