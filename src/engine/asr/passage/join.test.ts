import { expect, test } from "vitest";
import { type Transcript, textOf, wordsOf } from "../recogniser.ts";
import { join } from "./join.ts";

/** As a model that takes every pause for the end of a sentence would give it. */
function heard(text: string, gapMs = 0): Transcript {
  const words = text.split(" ").map((word, index) => ({
    text: ` ${word}`,
    logProbability: 0,
    endProbability: 0.5,
    startMs: index * (300 + gapMs),
    endMs: index * (300 + gapMs) + 300,
  }));
  return { language: "en", hypotheses: [{ words, logProbability: 0 }] };
}

const OPTIONS = { canCorrect: true, isLast: false };

test.each([
  ["Send the parcel and my", ""],
  ["It is better than", ""],
  ["Send it to me", "."],
  ["We chose plan A", "."],
  ["Is it tea or?", "?"],
])("a pause after %j gets the mark %j", (before, mark) => {
  const { ending } = join(heard(before), undefined, OPTIONS);
  const next = { ...heard("letters came"), joinMark: "", joinEndProbability: 0.9 };
  expect(join(next, ending, OPTIONS).joinMark).toBe(mark);
});

test("a long pause inside a segment ends no sentence after an article", () => {
  const { transcript } = join(heard("the letter came", 1_000), undefined, OPTIONS);
  expect(textOf(wordsOf(transcript))).toBe(" The letter. Came");
});
