import { type BoostedPhrase, textOf, type Word } from "../recogniser.ts";
import { regroup } from "./regroup.ts";

const OUTER_MARKS = /^([\s\p{P}]*)[\s\S]*?(\p{P}*)$/u;

/** Writes boosted phrases as the caller spelt them, whatever case and hyphens the model chose. */
export class CallerSpelling {
  readonly #spellings = new Map<string, string>();
  #longest = 0;

  constructor(phrases: readonly BoostedPhrase[]) {
    for (const { text, boost } of phrases) {
      const key = keyOf(text);
      if (boost < 0 || key === "") continue;
      this.#spellings.set(key, text.trim().replace(/\s+/g, " "));
      this.#longest = Math.max(this.#longest, key.split(" ").length);
    }
  }

  apply(words: readonly Word[]): Word[] {
    const result: Word[] = [];
    for (let at = 0; at < words.length; ) {
      const match = this.#longestMatch(words.slice(at, at + this.#longest));
      result.push(...(match ? respell(match.words, match.spelling) : [words[at]]));
      at += match?.words.length ?? 1;
    }
    return result;
  }

  #longestMatch(next: Word[]): { words: Word[]; spelling: string } | undefined {
    for (let length = next.length; length > 0; length--) {
      const words = next.slice(0, length);
      const spelling = this.#spellings.get(keyOf(textOf(words)));
      if (spelling) return { words, spelling };
    }
    return undefined;
  }
}

function keyOf(text: string): string {
  return text
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/(?:(?!['#%&@])[\s\p{P}])+/gu, " ")
    .trim();
}

function respell(words: Word[], spelling: string): Word[] {
  const heard = textOf(words);
  // A phrase in lower case says nothing about capitals, so the sentence's own stay.
  if (heard.toLowerCase().includes(spelling)) return words;
  const [, before, after] = OUTER_MARKS.exec(heard) ?? [];
  const ending = spelling.endsWith(after) ? "" : after;
  return regroup(words, `${before}${spelling}${ending}`);
}
