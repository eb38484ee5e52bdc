import { expect, test } from "vitest";
import { sameSpokenValue } from "./same-spoken-value.ts";
import { sameWrittenValue } from "./same-written-value.ts";

test.each([
  ["7:05 a.m.", "07:05 a.m.", "time", true],
  ["7:05 a.m.", "07:05 p.m.", "time", false],
  ["7:50", "07:05", "time", false],
  ["41%", "41 %", "measure", true],
  ["41 km", "41 m", "measure", false],
  ["4 1", "41", "cardinal", false],
  ["41", "-41", "cardinal", false],
  ["forty one", "41", "cardinal", false],
  ["$4.10", "$410", "money", false],
])("written: %s against %s", (actual, expected, kind, same) => {
  expect(sameWrittenValue(actual, expected, kind)).toBe(same);
});

test.each([
  ["twenty nineteen", "two thousand and nineteen", true],
  ["forty two thousand", "four two zero zero zero", true],
  ["three hundred six thousand five hundred", "three oh six five zero zero", true],
  ["three hundred six", "thirty six", false],
  ["forty two", "42", false],
  ["two point five", "twenty five", false],
  ["five dollars", "five", false],
  ["five", "minus five", false],
  ["march third", "march three", false],
])("spoken: %s against %s", (actual, expected, same) => {
  expect(sameSpokenValue(actual, expected, "cardinal")).toBe(same);
});
