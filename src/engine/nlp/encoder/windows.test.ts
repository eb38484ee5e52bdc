import fc from "fast-check";
import { expect, it } from "vitest";
import { planWindows } from "./windows.ts";

const shape = { maxTokens: 48, contextTokens: 10 };
const wordsOf = (lengths: number[]) => lengths.map((length) => new Array<number>(length).fill(0));

it("owns each word once, in windows that fit", () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 24 }), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(lengths, (lengths) => {
      const pieces = wordsOf(lengths);
      let owned = 0;
      for (const { from, to, ownFrom, ownTo } of planWindows(pieces, shape)) {
        expect(ownFrom).toBe(owned);
        expect(from <= ownFrom && ownTo <= to).toBe(true);
        expect(pieces.slice(from, to).flat().length).toBeLessThanOrEqual(shape.maxTokens);
        owned = ownTo;
      }
      expect(owned).toBe(lengths.length);
    }),
  );
});

it("gives context on both sides of a cut", () => {
  expect(planWindows(wordsOf(new Array(60).fill(1)), shape)).toEqual([
    { from: 0, to: 48, ownFrom: 0, ownTo: 38 },
    { from: 28, to: 60, ownFrom: 38, ownTo: 60 },
  ]);
});
