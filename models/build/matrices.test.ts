import { expect, test } from "vitest";
import { quantise } from "./matrices.ts";

test("each run's peak becomes 127", () => {
  const { values } = quantise(Float32Array.of(1, -4, 0.5, 0.1), 2);
  expect([...values]).toEqual([32, -127, 127, 25]);
});

test("a finest step coarsens an even run, and never clips an outlier", () => {
  const even = quantise(Float32Array.of(2, -2, 2, -2), 4, 1 / 16);
  expect([[...even.values], [...even.scales]]).toEqual([[16, -16, 16, -16], [0.125]]);
  const lonePeak = new Float32Array(256).fill(127, 0, 1);
  expect(quantise(lonePeak, 256, 1 / 16).values[0]).toBe(127);
});
