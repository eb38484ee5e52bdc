import { expect, test } from "vitest";
import { convert } from "../../e2e/support/audio-files.ts";
import { inMemory } from "./audio-format.ts";
import { findDamage } from "./find-damage.ts";

test.each([
  "-ar 96000 -f wav",
  "-f flac",
  "-f mp3",
  "-c:a libopus -f ogg",
  "-c:a libopus -f webm",
  "-movflags faststart -f ipod",
])("%s is found whole, or cut off", async (options) => {
  const file = convert("anoisesrc=r=16000:d=3:seed=1", options);
  expect(await findDamage(inMemory(file))).toBeUndefined();
  const damage = await findDamage(inMemory(file.subarray(0, Math.floor(0.7 * file.length))));
  expect(damage?.message).toContain("cut off");
});
