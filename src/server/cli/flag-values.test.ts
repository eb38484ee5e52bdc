import { InvalidArgumentError } from "commander";
import fc from "fast-check";
import { expect, test } from "vitest";
import { byteSize, listOf, wholeNumber } from "./flag-values.ts";

test.each([
  ["1000", 1000],
  ["1MB", 1_000_000],
  ["128MiB", 134_217_728],
  [" 1.5 gib ", 1_610_612_736],
  ["64k", 64_000],
])("%j is %i bytes", (text, bytes) => expect(byteSize(text)).toBe(bytes));

test("any text is either a number in range or a refusal that says what to give", () => {
  const text = fc.oneof(fc.string(), fc.stringMatching(/^[-\d.e ]{0,25}[kmgKMGiBb]{0,3}$/));
  fc.assert(
    fc.property(text, fc.constantFrom(byteSize, wholeNumber(1)), (given, parse) => {
      let value: number;
      try {
        value = parse(given);
      } catch (error) {
        expect(error).toBeInstanceOf(InvalidArgumentError);
        return;
      }
      expect(Number.isSafeInteger(value) && value >= 1).toBe(true);
    }),
  );
});

test("a list may be repeated or hold commas", () => {
  const list = listOf(String);
  expect(list("c", list("a, b,"))).toEqual(["a", "b", "c"]);
  expect(listOf(Number.parseInt)("10,10")).toEqual([10, 10]);
});
