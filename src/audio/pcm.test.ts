import { expect, test } from "vitest";
import { fromPcm16, toPcm16 } from "./pcm.ts";

test("writes little-endian samples, and clips where others would wrap", () => {
  const bytes = toPcm16(Float32Array.of(0.5, -1, 1, 3, -3, Number.NaN));
  expect(Buffer.from(bytes).toString("hex")).toBe("0040" + "0080" + "ff7fff7f" + "0080" + "0000");
});

test("reads samples that start at an odd address", () => {
  expect([...fromPcm16(Uint8Array.of(9, 0, 0x40, 0, 0x80).subarray(1))]).toEqual([0.5, -1]);
});
