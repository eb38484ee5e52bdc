import { expect, test } from "vitest";
import { otherReadings } from "./other-readings.ts";

const WORDS = ["We", "went", "to", "kill", "Kenny", "today"];

test("offers what stands in the word's place, with the neighbours that differ too", () => {
  const alternatives = [
    "We went to Kilkenny, today.",
    "We went to chill Kenny today.",
    "He went to chill Kenny.",
  ];
  expect(otherReadings(WORDS, 3, alternatives)).toEqual([
    { first: 3, last: 4, text: "Kilkenny" },
    { first: 3, last: 3, text: "chill" },
  ]);
});

test("offers nothing from alternatives that agree on the word, lack it, or are another sentence", () => {
  const alternatives = [
    "He went to Kill Kenny.",
    "We went to Kenny today.",
    "Something else was said entirely here.",
    "",
  ];
  expect(otherReadings(WORDS, 3, alternatives)).toEqual([]);
});
