import { expect, test } from "vitest";
import { diarizationErrors } from "./diarization-errors.ts";

const spans = (...rows: [string, number, number][]) =>
  rows.map(([speaker, start, end]) => ({ speaker, startMs: 1000 * start, endMs: 1000 * end }));

test("gives what pyannote.metrics 4.3 does, with overlap and a speaker who has no match", () => {
  const truth = spans(["a", 0, 5], ["b", 4, 9], ["a", 10, 12], ["c", 12, 20]);
  const found = spans(["1", 0.5, 3], ["2", 3, 9.8], ["3", 10, 11], ["2", 11, 19]);
  expect(diarizationErrors(truth, found)).toEqual({
    speech: 17_000,
    missed: 1_250,
    falseAlarm: 675,
    confused: 6_375,
  });
});
