import { expect, test } from "vitest";
import { fromHalf, toHalf } from "./half-precision.ts";

test.each([
  [0x0000, 0],
  [0x0001, 2 ** -24],
  [0x0400, 2 ** -14],
  [0x3c00, 1],
  [0xc000, -2],
  [0x7bff, 65_504],
])("bits %i are %f, as in IEEE 754", (bits, value) => {
  expect(fromHalf(bits)).toBe(value);
  expect(toHalf(value)).toBe(bits);
});

test("every finite number survives the round trip, and rounding carries into the exponent", () => {
  const all = Array.from({ length: 0x7c00 }, (_, bits) => bits);
  expect(all.filter((bits) => toHalf(fromHalf(bits)) !== bits)).toEqual([]);
  expect(toHalf(1.9999)).toBe(0x4000);
});
