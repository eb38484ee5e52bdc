import fc from "fast-check";
import { expect, test } from "vitest";
import { splitSentences } from "./sentences.ts";

test.each([
  "Dr. Lee paid $3.50 at 5 p.m. on Jan. 5.|It was late.",
  "We left at 5 p.m.|Then it rained.",
  "J. K. Rowling lives in the U.K.|She writes, e.g. The Ickabog.",
  'He asked "Why?" and left.|"Stop!"|Nobody did.',
  "Well... maybe.|See No. 5 at example.com.|ok?|yes",
  "She came 1st.|Ann was next.",
  "I said no.|Ann agreed.",
  "你好。|再见。",
])("%s", (marked) => {
  const sentences = marked.split("|");
  expect(splitSentences(sentences.join(" ")).map(({ text }) => text)).toEqual(sentences);
});

test("blank lines and list items part sentences, and a wrapped line does not", () => {
  const sentences = splitSentences("Title\r\n\r\nA wrapped\nline\n1. Eggs\n2. Milk");
  expect(sentences.map(({ text }) => text)).toEqual([
    "Title",
    "A wrapped\nline",
    "1. Eggs",
    "2. Milk",
  ]);
});

test("no character is lost, and offsets point at the text", () => {
  const unit = fc.constantFrom(...' .!?\n"aA1。😀', "Dr", "p.m");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 40 }), (text) => {
      const sentences = splitSentences(text);
      for (const sentence of sentences)
        expect(text.slice(sentence.start, sentence.end)).toBe(sentence.text);
      const joined = sentences.map((sentence) => sentence.text).join("");
      expect(joined.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    }),
  );
});
