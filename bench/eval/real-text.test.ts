import { expect, test } from "vitest";
import { isHeard, misreadLines, OWN_FILES } from "./real-text.ts";
import { readAloud } from "./synthesis/read-aloud.ts";

test("the judge wants whole words in order, and a named reading", () => {
  const read = "keep it close[adjective] to five milligrams";
  const asked = ["it close to (five|5)", "keep … milligrams", "close[verb]", "five milligram"];
  expect(asked.map((expected) => isHeard(expected, read))).toEqual([true, true, false, false]);
});

test.each([
  ["The answer is no. 5 people agreed.", "is no five people"],
  ["She lives on Main St. John lives next door.", "main street john"],
  ["Children < 12 ride free.", "children less than twelve"],
])("reads %s", async (text, words) => expect(await readAloud(text)).toContain(words));

test("our own lines are read rightly, but for one homograph", async () => {
  const results = await Promise.all(OWN_FILES.map(misreadLines));
  expect(results.flatMap(({ misread }) => misread.map(({ text }) => text))).toEqual([
    "Alternate layers of pasta and sauce.",
  ]);
});
