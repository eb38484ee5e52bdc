import { Code } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { convert } from "../../../e2e/support/audio-files.ts";
import { decodeInput } from "./decode-input.ts";

const SILENCE = "anullsrc=r=8000:cl=mono";

test.each([
  ["FLAC", "-frame_size 65535 -f flac"],
  ["Ogg Opus", "-c:a libopus -frame_duration 120 -f ogg"],
  ["WAV", "-c:a pcm_mulaw -f wav"],
])("%s that states no length and is too long is refused before any is decoded", async (_, as) => {
  const file = convert(SILENCE, `-t 62 ${as}`, false);
  const firstBlock = (limitSeconds: number) =>
    decodeInput([file], {}, limitSeconds)[Symbol.asyncIterator]().next();
  await expect(firstBlock(60)).rejects.toMatchObject({ code: Code.ResourceExhausted });
  expect((await firstBlock(62)).done).toBe(false);
});
