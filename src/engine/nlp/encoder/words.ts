/** A stretch of a text, in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const LETTER = String.raw`(?:(?![\p{Script=Han}\uFE0F\u20E3])[\p{L}\p{N}\p{M}])`;
const UNREAD = String.raw`\s\p{C}\p{M}\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}`;
const WORD = new RegExp(
  String.raw`(?!\p{M})${LETTER}(?:\u00AD?${LETTER}){0,199}|[^${UNREAD}]`,
  "gu",
);

/**
 * Splits as BERT does: a word is a run of letters and digits, or one other character. Emoji and
 * invisible characters are in no word, since no model here has a token for them.
 */
export function findWords(text: string): Span[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
  }));
}
