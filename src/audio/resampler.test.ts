import fc from "fast-check";
import { expect, test } from "vitest";
import { joinSamples } from "./join.ts";
import { Resampler, resample } from "./resampler.ts";

const tone = (hz: number, rateHz: number) =>
  Float32Array.from({ length: Math.ceil(rateHz / 10) }, (_, i) =>
    Math.sin((2 * Math.PI * hz * i) / rateHz),
  );

/** The largest difference in decibels, away from the edges where the tone starts and stops. */
function errorDb(actual: Float32Array, expected: (index: number) => number): number {
  const errors = Array.from(actual, (sample, i) => Math.abs(sample - expected(i)));
  return 20 * Math.log10(Math.max(...errors.slice(actual.length / 10, -actual.length / 10)));
}

test.each([
  [48_000, 16_000],
  [44_100, 16_000],
  [8_000, 16_000],
  [22_050, 44_100],
  [44_101, 16_000],
  [384_000, 16_000],
])("from %i to %i Hz, a tone keeps its level and its timing", (fromHz, toHz) => {
  const hz = 0.4 * Math.min(fromHz, toHz);
  const expected = tone(hz, toHz);
  expect(errorDb(resample(tone(hz, fromHz), fromHz, toHz), (i) => expected[i])).toBeLessThan(-70);
});

test.each([8_400, 12_000, 21_000])("%i Hz does not alias into 16 kHz audio", (hz) => {
  expect(errorDb(resample(tone(hz, 44_100), 44_100, 16_000), () => 0)).toBeLessThan(-75);
});

test("any cutting of the input gives the same samples, as many as its duration holds", () => {
  const rate = fc.oneof(
    fc.constantFrom(8_000, 16_000, 48_000),
    fc.integer({ min: 8e3, max: 48e3 }),
  );
  const chunks = fc.array(fc.float32Array({ min: -1, max: 1, noNaN: true, size: "medium" }));
  fc.assert(
    fc.property(rate, chunks, (fromHz, parts) => {
      const whole = joinSamples(parts);
      const resampler = new Resampler(fromHz, 16_000);
      const cut = joinSamples([...parts.map((part) => resampler.push(part)), resampler.flush()]);
      expect(cut.length).toBe(Math.ceil((whole.length * 16_000) / fromHz));
      expect(joinSamples([resampler.push(whole), resampler.flush()])).toEqual(cut);
    }),
  );
});

test("refuses a rate that is no positive integer", () => {
  expect(() => new Resampler(0, 16_000)).toThrow("Cannot resample from 0 Hz to 16000 Hz.");
});
