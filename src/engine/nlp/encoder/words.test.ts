import fc from "fast-check";
import { expect, it } from "vitest";
import { findWords } from "./words.ts";

const split = (text: string) => findWords(text).map(({ start, end }) => text.slice(start, end));

it.each([
  ["it's 5:30", ["it", "'", "s", "5", ":", "30"]],
  ["Zu\u0308rich\u00A0café", ["Zu\u0308rich", "café"]],
  ["👨‍👩‍👧Paris🇫🇷❤️ok👍🏽", ["Paris", "ok"]],
  ["\uFEFF東京 to\u00ADday\0", ["東", "京", "to\u00ADday"]],
])("splits %j", (text, words) => {
  expect(split(text)).toEqual(words);
});

it("loses no letter or digit, and cuts no character in two", () => {
  const lettersOf = (text: string) => text.match(/[\p{L}\p{N}]/gu) ?? [];
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(split(text).flatMap(lettersOf)).toEqual(lettersOf(text));
    }),
  );
});
