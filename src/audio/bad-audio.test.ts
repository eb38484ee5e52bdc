import { describe, expect, test } from "vitest";
import { convert, tones } from "../../e2e/support/audio-files.ts";
import { AudioStreamDecoder } from "./audio-decoder.ts";
import type { DeclaredFormat } from "./audio-format.ts";
import { decodeAudio } from "./decode-audio.ts";
import { encodeWav } from "./wav-writer.ts";

const samples = Float32Array.from({ length: 1000 }, (_, i) => ((i % 64) - 32) / 64);
const wav = Buffer.from(encodeWav(samples, 44_100));
const flac = convert(tones(1, 16_000), "-frame_size 1000 -metadata_header_padding 0 -f flac");
const opus = convert(tones(1, 16_000), "-c:a libopus -page_duration 20000 -f ogg");
const WAV_AT = { riffBytes: 4, tag: 20, channels: 22, rate: 24, dataBytes: 40 };

function edited(file: Buffer, edit: (copy: Buffer) => unknown): Buffer {
  const copy = Buffer.from(file);
  edit(copy);
  return copy;
}

const wavWith = (field: keyof typeof WAV_AT, value: number, width = 4) =>
  edited(wav, (copy) => copy.writeUIntLE(value, WAV_AT[field], width));
const flipped = (file: Buffer) => edited(file, (copy) => copy.fill(~copy[999], 999, 1000));

/** Without the part from the last `marker` but two to the last but one. */
function withGap(file: Buffer, marker: Buffer | string): Buffer {
  const end = file.lastIndexOf(marker, file.lastIndexOf(marker) - 1);
  return Buffer.concat([file.subarray(0, file.lastIndexOf(marker, end - 1)), file.subarray(end)]);
}

test.each<[DeclaredFormat, Uint8Array, string]>([
  [{ sampleRateHz: 16_000 }, wav, "sample_rate_hertz is 16000, but the WAV header says 44100."],
  [{ sampleRateHz: 8_000 }, opus, "sample_rate_hertz is 8000, but the Ogg Opus header says 16000."],
  [{ channelCount: 2 }, flac, "audio_channel_count is 2, but the FLAC header says 1."],
  [{ encoding: "pcm" }, flac, "encoding is LINEAR_PCM, but the FLAC header says FLAC."],
  [{ encoding: "mulaw" }, wav, "encoding is MULAW, but the WAV header says LINEAR_PCM."],
  [{ encoding: "flac" }, wav.subarray(44), "encoding is FLAC, but the audio does not start with"],
  [{ encoding: "pcm" }, wav.subarray(44), "sample_rate_hertz is 0, and the audio has no header."],
  [{ sampleRateHz: 7_999 }, wav, "sample_rate_hertz is 7999. Send 8000 to 96000"],
  [{ sampleRateHz: 96_001 }, wav, "sample_rate_hertz is 96001."],
  [{ channelCount: 9 }, wav, "audio_channel_count is 9. Send 1 to 8"],
  [{ channelCount: -1 }, wav, "audio_channel_count is -1."],
])("the config %j is refused", async (declared, file, message) => {
  await expect(decodeAudio(file, declared)).rejects.toThrow(message);
});

test.each<[string, Uint8Array]>([
  ["The audio is empty: no samples were sent.", new Uint8Array(0)],
  ["The audio is empty: it has a header but no samples.", encodeWav(new Float32Array(0), 8_000)],
  ["The audio has no WAV, FLAC, MP3, M4A, MP4, Ogg or WebM header.", wav.subarray(44)],
  ["promises 2000 bytes of audio, but 956 follow", wav.subarray(0, 1000)],
  ["promises 1000000000 bytes of audio, but 2000 follow", wavWith("dataBytes", 1e9)],
  ["promises 100 bytes of audio, but more follow", wavWith("dataBytes", 100)],
  ["a sample rate of 0 Hz", wavWith("rate", 0)],
  ["a sample rate of 4000000 Hz", wavWith("rate", 4e6)],
  ["impossible: 0 channels", wavWith("channels", 0, 2)],
  ["gives 16 channels", convert(tones(16, 8_000), "-f wav")],
  ["holds IMA ADPCM audio", wavWith("tag", 17, 2)],
  [
    "one of its samples is NaN",
    edited(convert(wav, "-c:a pcm_f32le -f wav"), (b) => b.fill(255, 200)),
  ],
  ["is corrupt: it", flipped(flac)],
  ["frames are missing", withGap(flac, flac.subarray(flac.indexOf(0xff, 42)).subarray(0, 4))],
  ["promises 4001 samples, but 4000 follow", edited(flac, (copy) => copy.writeUInt32BE(4001, 22))],
  ["fails its checksum", flipped(opus)],
  ["is missing", withGap(opus, "OggS")],
  [
    "changes from 1 channels at 44100 Hz to 1 channels at 16000 Hz",
    Buffer.concat([wav, encodeWav(samples, 16_000)]),
  ],
  ["The Ogg file holds FLAC", convert(wav, "-c:a flac -f ogg")],
  ["The audio is AIFF", convert(wav, "-f aiff")],
  ["codec is AAC", convert(wav, "-f mp4")],
])("says: %s", async (message, file) => {
  await expect(decodeAudio(file)).rejects.toThrow(message);
});

describe("is not refused:", () => {
  const read = async (file: Uint8Array[], declared?: DeclaredFormat) =>
    (await decodeAudio(file, declared)).channels[0];

  test("a header in front of declared PCM, which is not played", async () => {
    expect(await read([wav], { encoding: "pcm", sampleRateHz: 44_100 })).toEqual(samples);
  });

  test.each([
    ["FFmpeg", 0xffff_ffff, 0xffff_ffff],
    ["SoX", 0x7fff_f024, 0x7fff_f000],
    ["arecord", 0x8000_0024, 0x8000_0000],
    ["a writer that starts from an empty file", 36, 0],
    ["a writer that leaves both at zero", 0, 0],
  ])("the lengths that %s streams", async (_, riffBytes, dataBytes) => {
    const file = wavWith("dataBytes", dataBytes);
    file.writeUInt32LE(riffBytes, WAV_AT.riffBytes);
    expect(await read([file])).toEqual(samples);
  });

  test("chunks, padding and tags after the audio", async () => {
    const trailer = Buffer.from(`LIST\x03\0\0\0abc\0\0\0${"TAG".padEnd(128)}`, "latin1");
    expect(await read([wav, trailer])).toEqual(samples);
  });

  test.each([16_000, 48_000])(
    "Opus made from 16 kHz and declared as %i Hz",
    async (sampleRateHz) => {
      expect(await read([opus], { encoding: "oggopus", sampleRateHz })).toHaveLength(12_000);
    },
  );
});

test("a small file that unpacks to an hour is decoded only as far as it is read", async () => {
  const file = convert("anullsrc=r=8000:cl=mono", "-t 3600 -frame_size 65535 -f flac");
  const before = process.memoryUsage().arrayBuffers;
  const decoder = new AudioStreamDecoder();
  const { value } = await decoder.push(file).next();
  expect(value?.channels[0]).toHaveLength(8_000);
  expect(decoder.statedSeconds).toBe(3600);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(5e6);
});
