import { expect, it } from "vitest";
import { answerF1, spanF1 } from "./scoring.ts";

it("counts a span only if its row, label and both ends are right", () => {
  const city = { label: "city", start: 0, end: 4 };
  const found = [[city], [{ ...city, end: 5 }], [{ ...city, label: "day" }], []];
  expect(spanF1([[city], [city], [city], [city]], found)).toBeCloseTo((100 * 2) / 7);
});

it("scores answers as SQuAD does", () => {
  expect(answerF1("the Eiffel Tower", "Eiffel tower.")).toBe(1);
  expect(answerF1("Ada Lind", "Ada Ada Smith")).toBeCloseTo(0.4);
  expect(answerF1("Ada", "")).toBe(0);
});
