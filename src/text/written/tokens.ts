import { SMALL_NUMBERS, TENS } from "../lexicon/numbers.ts";

/** A word without its marks, or one mark. */
export interface Token {
  readonly text: string;
  /** What the grammars match: lower case, and "p.m." as "pm". */
  readonly key: string;
  /** Which of the input words it is part of. */
  readonly word: number;
}

/** Dotted letters; letters and digits with marks inside them ("3:30", "a.com"); any one character. */
const TOKEN =
  /(?:\p{L}\.){2,}(?!\p{L})|\d+(?:[:.]\d\d)?(?=[ap]\.?m\b)|[\p{L}\p{M}\d]+(?:(?:['’.]|(?<=\d)[,:](?=\d))[\p{L}\p{M}\d]+)*|./gisu;

const ONES = `${SMALL_NUMBERS.slice(1, 10).join("|")}|first|second|third|fifth|eighth|ninth`;
/** A hyphen that is inside one number, which "fifty-fifty" and "two-thirds" lack. */
const NUMBER_HYPHEN = new RegExp(
  `^(?:(?:${TENS.join("|")})-(?:${ONES}|fourth|sixth|seventh)|(?:${ONES})-(?:hundred|thousand))$`,
  "i",
);

function keyOf(text: string): string {
  const key = text.toLowerCase().replace("’", "'");
  return /^(?:\p{L}\.)+\p{L}\.?$/u.test(key) ? key.replaceAll(".", "") : key;
}

/** The tokens of a transcript, with the questions that every grammar asks of them. */
export class Tokens {
  readonly all: readonly Token[];

  constructor(private readonly words: readonly string[]) {
    this.all = words.flatMap((text, word) => {
      const parts = text.match(TOKEN) ?? [""];
      return parts
        .filter(
          (part, at) => part !== "-" || !NUMBER_HYPHEN.test(`${parts[at - 1]}-${parts[at + 1]}`),
        )
        .map((part) => ({ text: part, key: keyOf(part), word }));
    });
  }

  /** Empty outside the transcript. */
  key(at: number): string {
    return this.all[at]?.key ?? "";
  }

  text(at: number): string {
    return this.all[at]?.text ?? "";
  }

  /** A range as it stands, for a grammar that keeps the others from rewriting it. */
  asSaid(from: number, to: number): string {
    return this.all
      .slice(from, to)
      .map(({ text, word }, index, range) => {
        if (index === 0) return text;
        if (word !== range[index - 1].word) return ` ${text}`;
        // The hyphen inside a number is no token.
        return this.words[word].includes(`${range[index - 1].text}-${text}`) ? `-${text}` : text;
      })
      .join("");
  }

  /** The position after the first of the phrases that stands at `at`. */
  skip(at: number, ...phrases: string[]): number | undefined {
    for (const phrase of phrases) {
      const keys = phrase.split(" ");
      if (keys.every((key, offset) => this.key(at + offset) === key)) return at + keys.length;
    }
    return undefined;
  }

  /** Whether a mark or the edge of the transcript is at `at`. */
  isPause(at: number): boolean {
    return !/[\p{L}\d]/u.test(this.key(at));
  }

  /** Whether the range is the whole transcript, as when someone answers with just a value. */
  isWhole(from: number, to: number): boolean {
    const rest = this.all.length - to;
    return from === 0 && (rest === 0 || (rest === 1 && this.key(to) === "."));
  }
}

/** What a grammar read, and the position after it. */
export interface Reading {
  readonly text: string;
  readonly next: number;
}

export type Grammar = (tokens: Tokens, at: number) => Reading | undefined;

/** The reading that covers the most. The earlier one wins a tie. */
export function longest<R extends Reading>(...readings: (R | undefined)[]): R | undefined {
  return readings.reduce(
    (best, reading) => (reading && reading.next > (best?.next ?? 0) ? reading : best),
    undefined,
  );
}
