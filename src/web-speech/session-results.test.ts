import { expect, test } from "vitest";
import type { Utterance } from "../client/index.ts";
import type { SpeechRecognitionEvent } from "./events.ts";
import { SessionResults } from "./session-results.ts";

function utterance(text: string, joinMark?: string): Utterance {
  const alternatives = [{ text, confidence: Math.log(0.5), words: [] }];
  return { text, joinMark, alternatives, startMs: 0, endMs: 0 };
}

const told = (events: SpeechRecognitionEvent[]) =>
  events.map(({ results, resultIndex }) => [
    resultIndex,
    results.map(([best]) => best.transcript).join(""),
    results[resultIndex].isFinal,
  ]);

test("results join into the whole text, and no final directly follows another", () => {
  const results = new SessionResults(true);
  const events = [
    ...results.interim("one"),
    ...results.final(utterance("one two")),
    ...results.interim(""),
    ...results.final(utterance("three")),
  ];
  expect(told(events)).toEqual([
    [0, "one", false],
    [0, "one two", true],
    [1, "one two three", false],
    [1, "one two three", true],
  ]);
  expect(events[1].results.item(0)?.item(0)?.confidence).toBeCloseTo(0.5);
});

test("a mark that was held back begins the next final, and a final is never changed", () => {
  const results = new SessionResults(false);
  const finals = [utterance("It rained"), utterance("We left.", "."), utterance("Then", ",")];
  expect(told(finals.flatMap((final) => results.final(final))).map(([, text]) => text)).toEqual([
    "It rained",
    "It rained. We left.",
    "It rained. We left. Then",
  ]);
});
