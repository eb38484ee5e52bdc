import fc from "fast-check";
import { expect, test } from "vitest";
import reference from "../../models/reference/whisper.json";
import { probeSignal } from "../engine/asr/probe-signal.ts";
import { melFeatures, melFrames } from "./mel.ts";

const MEL_BANDS = 80;

const samples = probeSignal();

test("features match PyTorch's at the start, within and after the audio", () => {
  const features = melFeatures(melFrames(samples, MEL_BANDS), 3000);
  for (const [i, frame] of reference.melFrames.entries()) {
    for (const [band, expected] of reference.mel[i].entries()) {
      expect(features[frame * MEL_BANDS + band]).toBeCloseTo(expected, 3);
    }
  }
});

test("frames that are carried over from shorter or longer audio are the same as fresh ones", () => {
  const length = fc.integer({ min: 0, max: 3000 });
  fc.assert(
    fc.property(length, length, (before, now) => {
      const earlier = melFrames(samples.subarray(0, before), MEL_BANDS);
      const audio = samples.subarray(0, now);
      expect(melFrames(audio, MEL_BANDS, earlier).logPower.join()).toBe(
        melFrames(audio, MEL_BANDS).logPower.join(),
      );
    }),
  );
});
