import { expect, test } from "vitest";
import { formatMarkup, parseMarkup } from "../../../text/domains/slot-markup.ts";
import { locateSlots, markSlot, retype, snapToWords } from "./slot-editing.ts";

const TRIP = parseMarkup("from [Oslo](from) to [New York](to)");

test("a selection grows to whole words and loses its spaces", () => {
  expect(snapToWords("to Malmö now", 4, 9)).toEqual([3, 8]);
  expect(snapToWords("to Malmö now", 2, 3)).toBeUndefined();
});

test("a new slot replaces those that it overlaps", () => {
  expect(formatMarkup(markSlot(TRIP, "city", [17, 21]))).toBe(
    "from [Oslo](from) to New [York](city)",
  );
});

test.each([
  ["go from Oslo to New York", "go from [Oslo](from) to [New York](to)"],
  ["from Oslofjord to New York", "from [Oslofjord](from) to [New York](to)"],
  ["from Oslo to New Delhi", "from [Oslo](from) to [New Delhi](to)"],
  ["from Oslo to New York now", "from [Oslo](from) to [New York](to) now"],
  ["from Oslo", "from [Oslo](from)"],
])("slots follow an edit to %j", (text, markup) => {
  expect(formatMarkup(retype(TRIP, text))).toBe(markup);
});

test("a repeated value is placed on each of its occurrences", () => {
  const values = ["a", "b"].map((label) => ({ label, value: "six" }));
  expect(formatMarkup(locateSlots("sixty Six to six", values))).toBe("sixty [Six](a) to [six](b)");
});
