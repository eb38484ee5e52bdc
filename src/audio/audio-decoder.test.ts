import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  convert,
  cut,
  largestDifference,
  referenceSamples,
  tones,
} from "../../e2e/support/audio-files.ts";
import { AudioStreamDecoder } from "./audio-decoder.ts";
import { AudioError } from "./audio-error.ts";
import type { AudioBlock } from "./audio-format.ts";
import { decodeAudio } from "./decode-audio.ts";

const interleave = ({ channels }: AudioBlock) =>
  Array.from(channels[0]).flatMap((_, i) => channels.map((channel) => channel[i]));

describe("gives FFmpeg's samples", () => {
  test.each([
    ["-c:a pcm_u8 -f wav", 1, 11_025],
    ["-c:a pcm_s16le -f wav", 2, 44_100],
    ["-c:a pcm_s16le -rf64 always -f wav", 1, 16_000],
    ["-c:a pcm_s24le -f wav", 8, 8_000],
    ["-c:a pcm_s32le -f wav", 1, 192_000],
    ["-c:a pcm_f32le -f wav", 2, 22_050],
    ["-c:a pcm_f64le -f wav", 1, 8_000],
    ["-c:a pcm_mulaw -f wav", 2, 8_000],
    ["-c:a pcm_alaw -f wav", 1, 8_000],
    ["-sample_fmt s16 -lpc_type fixed -ch_mode left_side -f flac", 2, 16_000],
    ["-sample_fmt s16 -compression_level 12 -ch_mode mid_side -f flac", 2, 11_025],
    ["-sample_fmt s32 -ch_mode right_side -frame_size 77 -f flac", 2, 12_000],
    ["-sample_fmt s16 -f flac", 8, 8_000],
  ])(
    "for %s with %i channels at %i Hz, from a file or a pipe",
    async (options, channels, rateHz) => {
      const file = convert(tones(channels, rateHz), options);
      const expected = referenceSamples(file);
      for (const bytes of [file, convert(tones(channels, rateHz), options, false)]) {
        const audio = await decodeAudio(cut(bytes, [1, 2, 3, 997]));
        expect([audio.channels.length, audio.sampleRateHz]).toEqual([channels, rateHz]);
        expect(largestDifference(interleave(audio), expected)).toBeLessThan(1e-7);
      }
    },
  );

  test.each([
    ["-frame_duration 20", 1],
    ["-frame_duration 2.5", 2],
    ["-frame_duration 60 -mapping_family 255", 3],
    ["-frame_duration 40 -vbr off -mapping_family 255", 8],
  ])("for Opus with %s and %i channels", async (options, channels) => {
    const file = convert(tones(channels, 48_000), `-c:a libopus ${options} -f ogg`);
    const audio = await decodeAudio(cut(file, [1, 500]));
    expect(audio.channels[0].length).toBe(12_000);
    expect(largestDifference(interleave(audio), referenceSamples(file))).toBeLessThan(0.01);
  });

  test.each(["mulaw", "alaw"] as const)("for every %s code", async (encoding) => {
    const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
    const file = convert("anullsrc=r=8000:cl=mono", `-t 0.032 -c:a pcm_${encoding} -f wav`);
    file.set(codes, file.length - codes.length);
    const audio = await decodeAudio(codes, { encoding });
    expect(audio.sampleRateHz).toBe(8_000);
    expect(largestDifference(audio.channels[0], referenceSamples(file))).toBe(0);
  });
});

describe.each([
  ["WAV", "-c:a pcm_s24le -f wav"],
  ["FLAC", "-sample_fmt s16 -frame_size 100 -metadata_header_padding 9 -f flac"],
  ["Ogg Opus", "-c:a libopus -page_duration 20000 -mapping_family 1 -f ogg"],
])("%s", (_, options) => {
  const file = convert(tones(2, 8_000), `-t 0.05 ${options}`);
  const whole = decodeAudio(file);
  const lengths = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

  test("may be cut into chunks at any byte", () =>
    fc.assert(
      fc.asyncProperty(lengths, async (each) => {
        const audio = await decodeAudio(cut(file, each));
        expect(largestDifference(interleave(audio), interleave(await whole))).toBe(0);
      }),
    ));

  test("is refused when it is cut off", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(file.length - 1), async (length) => {
        // A live Ogg stream may stop between two pages.
        fc.pre(file.toString("latin1", length, length + 4) !== "OggS");
        await expect(decodeAudio(file.subarray(0, length))).rejects.toThrow(AudioError);
      }),
    ));

  test("gives samples or an AudioError, whatever bytes are changed", () => {
    const place = fc.oneof(fc.nat(80), fc.nat(file.length - 1));
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
    return fc.assert(
      fc.asyncProperty(changes, lengths, async (pairs, each) => {
        const broken = Uint8Array.from(file);
        for (const [at, value] of pairs) broken[at] = value;
        await decodeAudio(cut(broken, each)).then(
          (audio) => expect(interleave(audio).every((x) => Math.abs(x) <= 1)).toBe(true),
          (error) => expect(error).toBeInstanceOf(AudioError),
        );
      }),
    );
  });

  test("is read whole behind an ID3 tag, and when sent twice over", async () => {
    const tag = Buffer.from("ID3\x04\0\0\0\0\0\x03abc", "latin1");
    const once = interleave(await whole);
    expect(interleave(await decodeAudio([tag, file, file]))).toEqual([...once, ...once]);
  });

  test("gives all its samples as the last byte arrives, from a buffer that is used again", async () => {
    const decoder = new AudioStreamDecoder();
    const buffer = new Uint8Array(1);
    const samples: number[] = [];
    for (const byte of file) {
      for await (const block of decoder.push(buffer.fill(byte))) samples.push(...interleave(block));
    }
    decoder.close();
    expect(samples).toEqual(interleave(await whole));
  });
});
