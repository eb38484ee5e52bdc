import { expect, test } from "vitest";
import { digitsIn } from "./digit-strings.ts";
import { sentenceEnds } from "./joins.ts";
import { lostSentences } from "./second-speaker.ts";
import { rightMarks } from "./spoken-punctuation.ts";

test("a sentence ends at a full stop or an ellipsis, counted in the reference's words", () => {
  const ends = sentenceEnds(
    "she had almost forgotten it was here",
    "She almost... Forgot it, was here.",
  );
  expect([...ends]).toEqual([3, 7]);
});

test("a sentence is lost when it has no words, and not when they are wrong", () => {
  const sentences = ["then whose is it", "please enter your number"];
  expect(lostSentences(sentences, "Then whose is it?")).toEqual([false, true]);
  expect(lostSentences(sentences, "Then whose is it? Police and our lumber.")).toEqual([
    false,
    false,
  ]);
});

test("digits count in figures and in words", () => {
  expect(digitsIn("4, one-one and 20.")).toBe("41120");
});

test("a mark is wrong where its name was written beside it", () => {
  expect(rightMarks("Dear Tom, hello.", "Dear Tom Kama, hello.")).toEqual({ right: 1, total: 2 });
});
