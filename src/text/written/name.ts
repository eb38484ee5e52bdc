import { DETERMINERS, FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { readDigits } from "./digit-string.ts";
import type { Grammar, Tokens } from "./tokens.ts";

const MAX_LETTERS = 6;

// biome-ignore format: a table
const TITLES = new Map([["mister", "mr."], ["missus", "mrs."], ["misses", "mrs."], ["doctor", "dr."]]);

/** "mister smith" as "mr. smith". "The doctor said" and "she misses home" stay. */
export const writeTitle: Grammar = (tokens, at) => {
  const title = TITLES.get(tokens.key(at));
  const previous = tokens.key(at - 1);
  if (!title || tokens.isPause(at + 1) || FUNCTION_WORDS.has(tokens.key(at + 1))) return undefined;
  const followsLink = FUNCTION_WORDS.has(previous) && !DETERMINERS.has(previous);
  const startsName = tokens.isPause(at - 1) || (followsLink && tokens.key(at) === "doctor");
  const isCapital = /^\p{Lu}/u.test(tokens.text(at));
  const mayBeWord = /^(?:doctor|misses)$/.test(tokens.key(at));
  const mayBeTitle = startsName || !(mayBeWord || DETERMINERS.has(previous));
  // Whoever wrote "Doctor Strange" with its capitals chose the long form.
  const isName = tokens.key(at) !== "doctor" && /^\p{Lu}/u.test(tokens.text(at + 1));
  const isTitle = isCapital ? isName : mayBeTitle;
  return isTitle ? { text: tokens.text(at)[0] + title.slice(1), next: at + 1 } : undefined;
};

function spelledLetters(tokens: Tokens, at: number): string {
  let letters = "";
  while (letters.length < MAX_LETTERS && /^[a-z]$/.test(tokens.text(at + letters.length))) {
    letters += tokens.text(at + letters.length);
  }
  return letters;
}

/** Spelled letters with a number: "m p three" as "mp3". */
export const writeModelName: Grammar = (tokens, at) => {
  const letters = spelledLetters(tokens, at);
  const digits = /^(?:a*|i+|o|[ap]m)$/.test(letters)
    ? undefined
    : readDigits(tokens, at + letters.length, true);
  // "plan b two days later"
  if (
    !digits ||
    (letters.length === 1 && digits.text.length === 1 && !tokens.isPause(digits.next))
  ) {
    return undefined;
  }
  const suffix = spelledLetters(tokens, digits.next).replace(/^[ai]$/, "");
  return { text: letters + digits.text + suffix, next: digits.next + suffix.length };
};
