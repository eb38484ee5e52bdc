import type { Utterance } from "../../../client/index.ts";
import { type Token, tokenise } from "./tokens.ts";

/** Stands in the text for what sounded like speech and has no words, as in any transcript. */
export const UNCLEAR = "[unclear]";

/** The tokens of a final, with `offsetMs` added to their times. */
export function finalTokens(final: Utterance, offsetMs = 0): Token[] {
  const tokens = tokenise(final.text, final.alternatives[0]?.words ?? [], final);
  for (const span of final.unrecognised ?? []) {
    const index = tokens.findLastIndex((token) => token.startMs < span.startMs) + 1;
    tokens.splice(index, 0, {
      ...span,
      text: UNCLEAR,
      glued: false,
      doubtful: true,
      origin: "unrecognised",
    });
  }
  return tokens.map((token) => ({
    ...token,
    startMs: Math.round(token.startMs + offsetMs),
    endMs: Math.round(token.endMs + offsetMs),
  }));
}
