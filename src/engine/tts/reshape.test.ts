import fc from "fast-check";
import { expect, it } from "vitest";
import { medianPitchHz, RATE_HZ } from "../../../e2e/support/synthesis.ts";
import { reshape } from "./reshape.ts";

/** Pulses that ring at one formant, as a vowel does. */
const vowel = (hz: number) =>
  Float32Array.from({ length: RATE_HZ / 2 }, (_, i) => {
    const seconds = (i / RATE_HZ) % (1 / hz);
    return 0.5 * Math.exp(-600 * seconds) * Math.sin(2 * Math.PI * 700 * seconds);
  });

const part = (length: number, shiftHz: number) => ({
  inputSamples: length,
  outputSamples: length,
  shiftHz,
});

it("keeps the pitch at twice the speed", () => {
  const fast = reshape(vowel(130), RATE_HZ, [{ ...part(8_000, 0), outputSamples: 4_000 }]);
  expect(fast).toHaveLength(4_000);
  expect(Math.abs(medianPitchHz(fast) - 130)).toBeLessThan(3);
});

it.each([
  [100, 150, 250],
  [200, -80, 120],
  [100, -150, 60],
])("moves %i Hz by %i Hz to %i Hz", (hz, shiftHz, expected) => {
  const shifted = reshape(vowel(hz), RATE_HZ, [part(RATE_HZ / 2, shiftHz)]);
  expect(Math.abs(medianPitchHz(shifted) - expected)).toBeLessThan(5);
});

it("gives back the samples where there is no shift", () => {
  const samples = vowel(130);
  const result = reshape(samples, RATE_HZ, [part(2_000, 50), part(6_000, 0)]);
  const errors = result.map((each, i) => Math.abs(each - samples[i])).subarray(2_500, -300);
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

it("keeps the length of any sound, and every sample finite", () => {
  const sound = fc.float32Array({ min: -1, max: 1, noNaN: true, minLength: 1, size: "large" });
  fc.assert(
    fc.property(sound, fc.integer({ min: -150, max: 150 }), (samples, shiftHz) => {
      const result = reshape(samples, RATE_HZ, [part(samples.length, shiftHz)]);
      expect(result.filter(Number.isFinite)).toHaveLength(samples.length);
    }),
  );
});
