/**
 * The form of a synthesis response's `meta.processed_text`, written and read in one place:
 *
 *     {0-2:five} f ˈaɪ v {0-2:dollars} d ˈɒ l ə z . _
 *
 * Single spaces part the tokens, and each token has one duration in milliseconds.
 */
export type SpokenToken =
  /** Opens a word as it was read. Its duration is the gap before the word's first phoneme. */
  | { readonly kind: "word"; readonly text: string; readonly start: number; readonly end: number }
  | { readonly kind: "phoneme"; readonly ipa: string }
  /** A punctuation mark, or `_` for any other silence. */
  | { readonly kind: "pause"; readonly mark: string };

/** A word as the voice read it. Several words may share a source, as "five dollars" share "$5". */
export interface SpokenWord {
  readonly text: string;
  /** The source in the request's text, in UTF-16 code units; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  readonly startMs: number;
  endMs: number;
  readonly phonemes: { readonly ipa: string; readonly durationMs: number }[];
}

const WORD = /^\{(\d+)-(\d+):(.*)\}$/s;
const PAUSE = /^[_,.;:!?…—]$/;

export function formatTokens(tokens: readonly SpokenToken[]): string {
  const format = (token: SpokenToken) => {
    if (token.kind === "word") return `{${token.start}-${token.end}:${token.text}}`;
    return token.kind === "phoneme" ? token.ipa : token.mark;
  };
  return tokens.map(format).join(" ");
}

/**
 * The words of one call, from the `meta` of each of its responses so far. Another server's tokens
 * name no words, so they give an empty list.
 */
export function readSpokenWords(
  metas: Iterable<{ processedText: string; predictedDurations: readonly number[] } | undefined>,
): SpokenWord[] {
  const words: SpokenWord[] = [];
  let timeMs = 0;
  for (const meta of metas) {
    if (!meta?.processedText) continue;
    for (const [index, token] of meta.processedText.split(" ").entries()) {
      const durationMs = meta.predictedDurations[index] ?? 0;
      timeMs += durationMs;
      const [, start, end, text] = WORD.exec(token) ?? [];
      const word = words.at(-1);
      if (text !== undefined) {
        words.push({
          text,
          start: +start,
          end: +end,
          startMs: timeMs,
          endMs: timeMs,
          phonemes: [],
        });
      } else if (word && !PAUSE.test(token)) {
        word.phonemes.push({ ipa: token, durationMs });
        word.endMs = timeMs;
      }
    }
  }
  return words;
}
