import type { WordForecast } from "./punctuation-model.ts";

/** A word without the quotes, brackets and marks around it, as the model was trained on. */
export interface WordParts {
  /** Its place among the words that were given, some of which have no letters or digits. */
  readonly index: number;
  readonly before: string;
  readonly core: string;
  readonly after: string;
}

const CORE = /[$#]?[\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?%?/su;
/** Addresses and identifiers, in which case may matter. */
const LITERAL = /[@/\\_]|\.\p{L}{2}/u;
const PRONOUN = /^i(?:['’](?:m|d|ll|ve))?$/;
/** Fewer words than this, all in capitals, may be meant so: "NASA", "OK GO". */
const SHOUTED_WORDS = 3;

/** Changes case only where that maps a character to one other and back, which "ß" does not. */
function withCase(text: string, to: "toUpperCase" | "toLowerCase"): string {
  return text.replace(/\p{L}/gu, (letter) => {
    const changed = letter[to]();
    const isSameLetter =
      changed.length === letter.length && changed.toLowerCase() === letter.toLowerCase();
    return isSameLetter ? changed : letter;
  });
}

export function partsOf(words: readonly string[]): WordParts[] {
  const isShouted = words.length >= SHOUTED_WORDS && !words.some((word) => /\p{Ll}/u.test(word));
  return words.flatMap((word, index) => {
    const match = CORE.exec(word);
    if (!match) return [];
    const [core] = match;
    return {
      index,
      before: word.slice(0, match.index),
      core: isShouted && !LITERAL.test(core) ? withCase(core, "toLowerCase") : core,
      after: word.slice(match.index + core.length),
    };
  });
}

const isSettled = (core: string) => /\p{Lu}/u.test(core) || LITERAL.test(core);

export function capitalised(core: string): string {
  return isSettled(core) ? core : core.replace(/^./u, (first) => withCase(first, "toUpperCase"));
}

/** The word as it is written inside a sentence. */
export function recased(core: string, forecast: WordForecast, threshold = 0.5): string {
  if (isSettled(core)) return core;
  if (PRONOUN.test(core)) return capitalised(core);
  if (forecast.spelling) return forecast.spelling;
  if (forecast.capital + forecast.upper < threshold) return core;
  if (forecast.capital >= forecast.upper) return capitalised(core);
  return core.replace(/^[^'’]+/, (letters) => withCase(letters, "toUpperCase"));
}
