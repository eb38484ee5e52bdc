import fc from "fast-check";
import { expect, it } from "vitest";
import { testEngine } from "../../../../e2e/support/in-process.ts";
import { beginWork } from "../../scheduler.ts";
import { punctuateText } from "./punctuate.ts";
import { restoreCase } from "./restore-case.ts";

const engine = testEngine();
const work = beginWork("urgent", new AbortController().signal);
const punctuate = (text: string) => punctuateText(engine, text, work);

it.each([
  [
    "my name is john i live in new york how are you",
    "My name is John. I live in New York. How are you?",
  ],
  ["WE WENT TO LONDON ON MONDAY", "We went to London on Monday."],
  ["yes i'm going to the usa", "Yes, I'm going to the USA."],
  ["Mr. Brown has an iPad, doesn't he? Yes!", "Mr. Brown has an iPad, doesn't he? Yes!"],
  ["we bought it at example.com/a_b", "We bought it at example.com/a_b."],
  ["  where is\nthe station\n\nit is here 😀", "  Where is\nthe station?\n\nIt is here. 😀"],
  ["", ""],
  [" ?! ", " ?! "],
])("punctuates %j", async (text, expected) => {
  expect(await punctuate(text)).toBe(expected);
});

it("punctuates a long text to its end", async () => {
  const result = await punctuate("where are you going i am going to paris ".repeat(40));
  expect(result.match(/Paris/g)).toHaveLength(40);
  expect(result.match(/going\? I/g)?.length).toBeGreaterThan(30);
});

const word = fc.oneof(
  fc.constantFrom(
    "the",
    "paris",
    "i",
    "ßo",
    "İzmir",
    "ǆ",
    "ŉ",
    "u.s.",
    "--",
    '"why',
    "3.5%",
    "[SEP]",
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const texts = fc.array(word, { maxLength: 8 }).map((words) => words.join(" "));

it("never changes a word", async () => {
  // Greek has two lower-case sigmas, and which one a capital becomes depends on its place.
  const bare = (text: string) =>
    text
      .toLowerCase()
      .replaceAll("ς", "σ")
      .replace(/[,.?]+(?=\s|$)/g, "");
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      expect(bare(await punctuate(text))).toBe(bare(text));
      expect(await restoreCase(engine, text, work)).toHaveLength(text.length);
    }),
  );
});
