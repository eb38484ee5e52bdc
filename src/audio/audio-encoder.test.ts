import fc from "fast-check";
import { expect, test } from "vitest";
import { largestDifference, referenceSamples } from "../../e2e/support/audio-files.ts";
import { createAudioEncoder } from "./audio-encoder.ts";
import type { AudioEncoding } from "./audio-format.ts";
import { decodeAudio } from "./decode-audio.ts";
import { joinBytes, joinSamples } from "./join.ts";
import { fromPcm16, toPcm16 } from "./pcm.ts";
import { encodeWav } from "./wav-writer.ts";

/** It swells and fades, so that a delay shows. */
const tone = (rateHz: number, seconds: number) =>
  Float32Array.from({ length: rateHz * seconds }, (_, i) => {
    const time = i / rateHz;
    return 0.6 * Math.sin(2000 * time) * Math.sin((Math.PI * time) / seconds);
  });
const rounded = (samples: Float32Array) => fromPcm16(toPcm16(samples));

async function encode(encoding: AudioEncoding, rateHz: number, parts: Float32Array[]) {
  const encoder = await createAudioEncoder(encoding, rateHz);
  const bytes = joinBytes([...parts.map((part) => encoder.push(part)), encoder.end()]);
  encoder.close();
  return bytes;
}

test("FFmpeg reads our WAV", () => {
  const samples = tone(22_050, 0.1);
  expect(largestDifference(referenceSamples(encodeWav(samples, 22_050)), rounded(samples))).toBe(0);
});

test.each([22_050, 96_000])("FFmpeg reads our FLAC at %i Hz without loss", async (rateHz) => {
  const samples = joinSamples([new Float32Array(2000), tone(rateHz, 1)]);
  const file = await encode("flac", rateHz, [samples.subarray(0, 777), samples.subarray(777)]);
  expect(largestDifference(referenceSamples(file), rounded(samples))).toBe(0);
  expect(file.length).toBeLessThan(samples.length);
});

test("any samples pass through FLAC unchanged", () => {
  const part = fc.float32Array({ min: -1, max: 1, noNaN: true, minLength: 1, size: "medium" });
  return fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1 }), async (parts) => {
      const { channels } = await decodeAudio(await encode("flac", 16_000, parts));
      expect(largestDifference(channels[0], rounded(joinSamples(parts)))).toBe(0);
    }),
  );
});

test("FLAC states its length when that is known", async () => {
  const encoder = await createAudioEncoder("flac", 16_000, 70_000);
  expect(Buffer.from(encoder.end()).readUInt32BE(22)).toBe(70_000);
});

test.each([8_000, 22_050, 96_000])("FFmpeg reads our Opus from %i Hz in time", async (rateHz) => {
  const samples = tone(rateHz, 1.5);
  const file = await encode("oggopus", rateHz, [samples.subarray(0, 7), samples.subarray(7)]);
  expect(largestDifference(referenceSamples(file), tone(48_000, 1.5))).toBeLessThan(0.05);
});

test.each(["mulaw", "alaw"] as const)(
  "%s keeps each sample to within half a step",
  async (encoding) => {
    const samples = Float32Array.from({ length: 2 ** 16 }, (_, i) => i / 2 ** 15 - 1);
    const { channels } = await decodeAudio(await encode(encoding, 8_000, [samples]), { encoding });
    // Sixteen steps to the octave, and none finer than 16 units.
    const isOff = (sample: number, i: number) =>
      Math.abs(channels[0][i] - sample) > Math.abs(sample) / 32 + 8 / 2 ** 15;
    expect(samples.filter(isOff)).toHaveLength(0);
  },
);
