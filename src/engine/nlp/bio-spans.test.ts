import { expect, it } from "vitest";
import { decodeSpans } from "./bio-spans.ts";

const TAGS = ["O", "B-city", "I-city", "B-day", "I-day"];

function decode(...probabilities: number[][]) {
  const words = probabilities.map((_, index) => ({ start: index, end: index + 1 }));
  const logits = probabilities.map((row) => Float32Array.from(row, (p) => Math.log(p + 1e-9)));
  return decodeSpans(words, logits, TAGS);
}

it("gives a span one label, though its words disagree", () => {
  const spans = decode([0, 0.9, 0, 0.1, 0], [0, 0, 0.4, 0, 0.6], [1, 0, 0, 0, 0]);
  const labels = [
    { label: "city", score: expect.closeTo(0.65) },
    { label: "day", score: expect.closeTo(0.35) },
  ];
  expect(spans).toEqual([{ start: 0, end: 2, labels }]);
});

it("opens a span at the first word, and keeps neighbours apart", () => {
  const spans = decode([0.1, 0.2, 0.7, 0, 0], [0, 1, 0, 0, 0]);
  expect(spans.map(({ start, end }) => [start, end])).toEqual([
    [0, 1],
    [1, 2],
  ]);
});
