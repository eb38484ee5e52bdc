import { expect, test } from "vitest";
import type { Final } from "../channel-result.ts";
import { textOf, wordsOf } from "../recogniser.ts";
import { endedAtTurns } from "./end-turns.ts";

function finalOf(text: string, speakerTags: number[], joinMark?: string): Final {
  const words = text.split(" ").map((word, i) => ({
    text: ` ${word}`,
    startMs: 0,
    endMs: 0,
    logProbability: 0,
    speakerTag: speakerTags[i],
  }));
  const transcript = { language: "en", hypotheses: [{ words, logProbability: 0 }] };
  return {
    kind: "final",
    transcript,
    start: 0,
    end: 0,
    isOpen: false,
    unrecognised: [],
    joinMark,
  };
}

test.each([
  ["Years ago, and which?", " Years ago. And which?"],
  ["Did you? yes, once", " Did you? Yes, once"],
  ["I thought... you did", " I thought... You did"],
])("a new speaker begins a new sentence: %s", (text, expected) => {
  expect(textOf(wordsOf(endedAtTurns(finalOf(text, [1, 1, 2, 2]), 1).transcript))).toBe(expected);
});

test("it does not go on from the last final either, as the same speaker may", () => {
  const final = finalOf("and which", [2, 2], ",");
  expect(endedAtTurns(final, 1)).toEqual(finalOf("And which", [2, 2], "."));
  expect(endedAtTurns(final, 2)).toEqual(final);
});
