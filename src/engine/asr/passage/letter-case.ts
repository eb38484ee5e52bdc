import { FUNCTION_WORDS } from "../../../text/lexicon/function-words.ts";
import type { Word } from "../recogniser.ts";

/** No name is spelt like these. */
const INTERJECTION = /^(?:u+[hm]+|e+r+m*|[ao]h+|h?m+|yeah|yes|okay|well|just|like|also|maybe)$/;

const coreOf = ({ text }: Word) => text.replace(/^[\s\p{P}]+|\p{P}+$/gu, "");

/** Its capital can only mean that a sentence begins. */
export function opensSentence(word: Word): boolean {
  const core = coreOf(word);
  const lower = core.toLowerCase();
  if (!/^\p{Lu}\P{Lu}*$/u.test(core) || /^i(?:'|$)|^(?:may|will)$/.test(lower)) return false;
  return FUNCTION_WORDS.has(lower.replace(/'.*/, "")) || INTERJECTION.test(lower);
}

/** For the middle of a sentence. A capital that may be a name's stays. */
export function asContinuation(words: readonly Word[]): Word[] {
  return words.map((word, index) =>
    index === 0 && opensSentence(word) ? { ...word, text: word.text.toLowerCase() } : word,
  );
}

/** For the start of a sentence. An address, and a name such as "iPhone", keep their case. */
export function asOpening(words: readonly Word[]): Word[] {
  return words.map((word, index) => {
    if (index > 0 || /[@.]\p{L}|\p{Lu}/u.test(word.text)) return word;
    return { ...word, text: word.text.replace(/^\s*\p{Ll}/u, (start) => start.toUpperCase()) };
  });
}
