import { expect, test } from "vitest";
import { promptPhrases } from "./prompt-phrases.ts";

test.each([
  ["ZyntriQix, Digique Plus, GPT-4o, kubectl", ["ZyntriQix", "Digique Plus", "GPT-4o", "kubectl"]],
  ["The talk is about OpenAI. I think that Aimee made DALL-E.", ["OpenAI", "Aimee", "DALL-E"]],
  ["Hello, welcome to my lecture.", []],
  ["Kubernetes", ["Kubernetes"]],
  ["", []],
])("the spellings in %j", (prompt, phrases) => {
  expect(promptPhrases(prompt)).toEqual(phrases);
});
