import { expect, test } from "vitest";
import { readSpokenWords } from "../../text/spoken-tokens.ts";
import { wordAt } from "./word-timeline.ts";

const words = readSpokenWords([
  { processedText: "{0-2:oh} oʊ {3-5:no} n oʊ .", predictedDurations: [50, 200, 40, 60, 150, 900] },
]);

test.each([
  [20, undefined],
  [50, "oh"],
  [270, "oh"],
  [290, "no"],
  [1000, undefined],
])("at %d ms the word is %s", (timeMs, text) => {
  expect(wordAt(words, timeMs)?.text).toBe(text);
});
