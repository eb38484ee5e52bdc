import type { SpokenWord } from "../../text/spoken-tokens.ts";

/** A highlight outlasts its word by this much, so it does not flicker in the gaps between words. */
const HOLD_MS = 150;

/** The word of `readSpokenWords` that is heard at a time, or undefined in a pause. */
export function wordAt(words: readonly SpokenWord[], timeMs: number): SpokenWord | undefined {
  const word = words.findLast(({ startMs }) => startMs <= timeMs);
  return word && timeMs < word.endMs + HOLD_MS ? word : undefined;
}
