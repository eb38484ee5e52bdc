import { expect, test } from "vitest";
import { parseMarkup } from "../../../text/domains/slot-markup.ts";
import { confusion, f1, histogram, measureIntents, measureSlots, type Trial } from "./measures.ts";
import { findWarnings } from "./warnings.ts";

const example = (intent: string, markup: string) => ({ intent, ...parseMarkup(markup) });
const trial = (truth: string[], intent: string, markup: string, score: number): Trial => ({
  example: example(truth[0], truth[1]),
  ...example(intent, markup),
  score,
});

const TRIALS = [
  trial(["fly", "to [New York](city)"], "fly", "to New [York](city)", 1),
  trial(["fly", "to [Oslo](city)"], "stay", "to [Oslo](city)", 0.52),
  trial(["stay", "in Rome"], "stay", "in [Rome](city)", 0),
];

test("counts intents, and slots by their exact edges", () => {
  expect(measureIntents(TRIALS)).toEqual([
    { label: "fly", right: 1, predicted: 1, expected: 2 },
    { label: "stay", right: 1, predicted: 2, expected: 1 },
  ]);
  expect(measureSlots(TRIALS)).toEqual([{ label: "city", right: 1, predicted: 3, expected: 2 }]);
  expect(f1(measureSlots(TRIALS))).toBeCloseTo(0.4);
  expect(confusion(TRIALS).get("fly")?.get("stay")).toEqual([TRIALS[1]]);
});

test("the histogram holds scores of 0 and of 1", () => {
  expect(histogram(TRIALS).flatMap((bin, index) => bin.map(() => index))).toEqual([0, 10, 19]);
});

test("warns of conflicts, duplicates, spellings and thin intents, in that order", () => {
  const warnings = findWarnings([
    example("fly", "Book it!"),
    example("fly", "book it"),
    example("fly", "to [Oslo](city)"),
    example("fly", "to Oslo"),
    example("fly", "to [Rome](City)"),
    example("stay", "one night"),
    example("fly", "one night"),
  ]);
  expect(warnings.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
    "Conflict: The same sentence has different slots.",
    "Conflict: The same sentence is labelled fly and stay.",
    "Duplicate: The same sentence is there 2 times.",
    "Spelling: City and city differ only in spelling, and count as separate labels.",
    "Few examples: stay has only 1. Give it 5 or more.",
  ]);
});
