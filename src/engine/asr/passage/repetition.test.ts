import { expect, test } from "vitest";
import { findRepetitions } from "./repetition.ts";

test.each([
  ["dial 4 7 7 7 9 now", 1, 6],
  ["dial for 7 7 7 ate now", 1, 6],
  ["wait for no no no to end", 2, 5],
])("the repetition in %j runs from word %i up to %i", (text, from, to) => {
  const words = text
    .split(" ")
    .map((word) => ({ text: ` ${word}`, logProbability: 0, startMs: 0, endMs: 0 }));
  expect(findRepetitions(words)[0]).toMatchObject({ from, to });
});
