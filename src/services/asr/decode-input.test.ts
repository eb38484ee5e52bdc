import { Code } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { convert } from "../../../e2e/support/audio-files.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { DecodedInput } from "./decode-input.ts";

const SILENCE = "anullsrc=r=8000:cl=mono";
const SETTINGS = { format: {}, everyChannel: false, isLenient: false };

test.each([
  ["FLAC", "-frame_size 65535 -f flac"],
  ["Ogg Opus", "-c:a libopus -frame_duration 120 -f ogg"],
  ["WAV", "-c:a pcm_mulaw -f wav"],
  ["MP3", "-f mp3"],
  ["Ogg Vorbis", "-c:a libvorbis -f ogg"],
  ["WebM", "-c:a libvorbis -f webm"],
])("%s that states no length and is too long is refused before any is decoded", async (_, as) => {
  const file = convert(SILENCE, `-t 63 ${as}`, false);
  const firstBlock = (audioSeconds: number) => {
    const input = new DecodedInput(file, SETTINGS, { limits: { ...DEFAULT_LIMITS, audioSeconds } });
    return input[Symbol.asyncIterator]().next();
  };
  await expect(firstBlock(60)).rejects.toMatchObject({ code: Code.ResourceExhausted });
  expect((await firstBlock(64)).done).toBe(false);
});
