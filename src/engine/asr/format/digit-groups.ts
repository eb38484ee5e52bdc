import { DIGIT_WORDS } from "../../../text/lexicon/numbers.ts";
import { layOutDigits } from "../../../text/written/digit-string.ts";
import type { Word } from "../recogniser.ts";
import { regroup } from "./regroup.ts";

/** Inside a sentence, fewer single digits than this are more likely a list: "rooms 2, 5, 7". */
const SHORTEST_STRING = 4;
/** Figures, with the marks that a model puts between digits. "2.5" and "1,500" are amounts. */
const FIGURES = /^(?!\d+\.\d+$|\d{1,3}(?:,\d{3})+$)\d+(?:[,.-]\d+)*$/;

/** The groups of digits that a word stands for, or none if it is anything else. */
function groupsOf({ text }: Word): string[] {
  const core = text
    .trim()
    .toLowerCase()
    .replace(/[,.?!]$/, "");
  if (FIGURES.test(core)) return core.split(/[,.-]/);
  const digits = core.split("-").map((part) => DIGIT_WORDS.indexOf(part));
  return digits.includes(-1) ? [] : digits.map(String);
}

/** Whether the words are nothing but digits. */
export function isDigits(words: readonly Word[]): boolean {
  return words.length > 0 && words.every((word) => groupsOf(word).length > 0);
}

/** Whether the words end in two or more digits that were said one by one. */
export function endsInDigitString(words: readonly Word[]): boolean {
  const groups = words
    .slice(words.findLastIndex((word) => !isDigits([word])) + 1)
    .flatMap(groupsOf);
  return groups.filter((group) => group.length === 1).length >= 2;
}

/**
 * Writes digits that were said one by one as one number, where the model has "4, 1, one-one. 11".
 * With `followsDigits`, the words go on from a number that was begun before a pause.
 */
export function withDigitsJoined(words: readonly Word[], followsDigits: boolean): Word[] {
  const result: Word[] = [];
  for (let from = 0, to = 0; from < words.length; from = to) {
    while (to < words.length && groupsOf(words[to]).length > 0) to++;
    if (to === from) {
      result.push(words[to++]);
      continue;
    }
    const run = words.slice(from, to);
    const groups = run.flatMap(groupsOf);
    const singles = groups.filter((group) => group.length === 1).length;
    const digits = groups.join("");
    const isWhole = run.length === words.length;
    const isList =
      /^ (?:and|or)$/.test(words[to]?.text ?? "") && words[to + 1] && isDigits([words[to + 1]]);
    const isString = isWhole
      ? followsDigits || singles >= 2
      : singles >= SHORTEST_STRING && !isList;
    const closing = /[,.?!]?$/.exec(run[run.length - 1].text);
    result.push(...(isString ? regroup(run, ` ${layOutDigits(digits)}${closing}`) : run));
  }
  return result;
}
