import { expect, test } from "vitest";
import { FILTERBANK_BANDS, kaldiFilterbank } from "./kaldi-filterbank.ts";

/** A rising tone over noise, off centre. */
const SIGNAL = Float32Array.from(
  { length: 1_600 },
  (_, t) =>
    0.3 * Math.sin((2 * Math.PI * (200 + 2 * t) * t) / 16_000) + 0.02 * Math.sin(0.7 * t * t) + 0.1,
);
const FRAMES = [0, 7];
const BANDS = [0, 1, 20, 50, 79];

test.each([
  {
    window: "povey",
    fullScale: 1,
    expected: [
      [-7.738, -9.44, 1.31, -2.057, -0.085],
      [-11.518, -10.344, -5.915, -2.057, -0.005],
    ],
  },
  {
    window: "hamming",
    fullScale: 32_768,
    expected: [
      [13.169, 12.957, 22.062, 18.697, 20.681],
      [12.944, 11.537, 15.347, 18.75, 20.789],
    ],
  },
] as const)(
  "gives what kaldi-native-fbank 1.23 does, with a $window window",
  ({ expected, ...options }) => {
    const features = kaldiFilterbank(options)(SIGNAL);
    expect(features).toHaveLength(8 * FILTERBANK_BANDS);
    const found = FRAMES.flatMap((frame) =>
      BANDS.map((band) => features[frame * FILTERBANK_BANDS + band]),
    );
    expect(found).toEqual(expected.flat().map((value) => expect.closeTo(value, 2)));
  },
);
