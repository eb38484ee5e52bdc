import { expect, test } from "vitest";
import { repeatedWords } from "./repeated-words.ts";

const words = (text: string) =>
  text.split(" ").map((word) => ({ text: ` ${word}`, logProbability: 0, startMs: 0, endMs: 0 }));

test.each([
  ["Open the window.", "The weather is nice.", 0],
  ["The dog ran to the gate.", "The dog barked at the moon.", 0],
  ["Open the window.", "the window", 2],
  ["Open the window.", "The window, and the door.", 2],
  ["This is how they cook it in Delmonego.", "how they cook it in Delmonica.", 6],
  ["So we went down to the river.", "we want down to the river and swam", 6],
])("after “%s”, “%s” repeats %i words", (earlier, later, count) => {
  expect(repeatedWords(words(earlier), words(later))).toBe(count);
});
