import { expect, test } from "vitest";
import { FadingSpeech } from "./fading-speech.ts";

/** How many of 100 undetected frames at `afterDb` count, after speech at -20 dB in a room. */
function framesKept({ roomDb = -70, speechFrames = 50, afterDb = -40 }): number {
  const fading = new FadingSpeech();
  const push = (count: number, isSpeech: boolean, levelDb: number) =>
    Array.from({ length: count }, () =>
      fading.push(isSpeech, { levelDb, isSound: levelDb > roomDb }),
    ).filter(Boolean).length;
  expect(push(50, false, roomDb)).toBe(0);
  push(speechFrames, true, -20);
  return push(100, false, afterDb);
}

test("a weak sound after speech counts for half a second", () => {
  expect(framesKept({})).toBe(50);
});

test("a creak or a whisper that is nearly as loud as the voice counts for longer", () => {
  expect(framesKept({ afterDb: -25 })).toBe(100);
});

test("the room's own noise, a far quieter sound, and what follows a blip do not", () => {
  expect(framesKept({ roomDb: -40 })).toBe(0);
  expect(framesKept({ afterDb: -55 })).toBe(0);
  expect(framesKept({ speechFrames: 5 })).toBe(0);
});
