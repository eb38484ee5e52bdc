import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert } from "../../e2e/support/audio-files.ts";
import type { DeclaredFormat } from "./audio-format.ts";
import { skimSeconds } from "./skim-audio.ts";

async function skim(bytes: Uint8Array, declared?: DeclaredFormat): Promise<number> {
  let most = 0;
  for await (const seconds of skimSeconds(bytes, declared)) most = Math.max(most, seconds);
  return most;
}

/** Three seconds of noise through a pipe, so that no header states the length. */
const piped = (options: string) => convert("anoisesrc=r=16000:d=3:seed=1", options, false);
const opus = (options: string) => piped(`-c:a libopus -page_duration 20000 ${options} -f ogg`);

describe.each<[string, Buffer, number]>([
  ["WAV", piped("-f wav"), 3],
  ["FLAC", piped("-f flac"), 3],
  ["stereo FLAC in short frames", piped("-ac 2 -frame_size 64 -f flac"), 3],
  // The last page is not counted.
  ["Opus as SILK", opus("-b:a 8k -application voip -frame_duration 60"), 2.85],
  ["Opus as CELT", opus("-b:a 96k -application lowdelay -frame_duration 2.5"), 2.95],
  ["Opus with several frames in a packet", opus("-b:a 96k -frame_duration 120"), 2.75],
])("%s", (_, file, leastSeconds) => {
  test("is measured", async () => {
    expect(await skim(file)).toBeGreaterThanOrEqual(leastSeconds);
    expect(await skim(file)).toBeLessThanOrEqual(3);
  });

  test("cut off anywhere, is never measured as longer than the whole", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(file.length), async (length) => {
        expect(await skim(file.subarray(0, length))).toBeLessThanOrEqual(3);
      }),
    ));

  test("with any byte of its start changed, gives a number and no error", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(300), fc.nat(255), async (at, byte) => {
        expect(await skim(Uint8Array.from(file).fill(byte, at, at + 1))).toBeLessThan(Infinity);
      }),
    ));
});

test("bare samples are measured by the declared format", async () => {
  expect(await skim(new Uint8Array(16_000), { encoding: "mulaw" })).toBe(2);
  expect(await skim(new Uint8Array(16_000), { encoding: "pcm", sampleRateHz: 16_000 })).toBe(0.5);
});

test("files that are joined end to end are added up", async () => {
  const flac = piped("-f flac");
  expect(await skim(Buffer.concat([flac, flac, flac]))).toBe(9);
});
