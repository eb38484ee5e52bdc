import { FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { isNumberWord, readBelowHundred, readPair } from "./cardinal.ts";
import type { Grammar, Tokens } from "./tokens.ts";

// Two numbers in a row, such as "twelve fifty", may be a time, a year, a price, a count of things
// that have a size, or just counting. Only the words around them tell.

const PRICE_WORDS =
  /^(?:costs?|cost's|costing|priced?|prices|pay|paid|worth|charged?|spent|budget)$/;
const PRICE_REACH_TOKENS = 4;
/** In the singular these make a size of the number before them: "a twenty dollar bill". */
const SIZE_WORDS =
  /^(?:dollar|euro|pound|cent|second|minute|hour|day|week|month|year|inch|foot|mile|meter|metre|page|ounce|gallon|lit(?:er|re))$/;

/** Whether what stands at `at` is no noun that the words before it could count. */
export function endsPhrase(tokens: Tokens, at: number): boolean {
  return (
    tokens.isPause(at) ||
    FUNCTION_WORDS.has(tokens.key(at)) ||
    /^(?:per|max|uh|um)$/.test(tokens.key(at))
  );
}

export function followsPriceWord(tokens: Tokens, at: number): boolean {
  for (let back = 1; back <= PRICE_REACH_TOKENS && !tokens.isPause(at - back); back++) {
    if (PRICE_WORDS.test(tokens.key(at - back))) return true;
  }
  return false;
}

/** Whether the range stands among other numbers, or its last number is the size of what follows. */
export function isCounted(tokens: Tokens, from: number, to: number): boolean {
  const next = tokens.key(to) === "-" ? to + 1 : to;
  const noun = tokens.key(next + 1) === "-" ? next + 2 : next + 1;
  const isSize = SIZE_WORDS.test(tokens.key(next)) && !endsPhrase(tokens, noun);
  return isSize || isNumberWord(tokens.key(from - 1)) || isNumberWord(tokens.key(next));
}

/** A price, "24/7", or else the two numbers as they were said, if no other grammar has evidence. */
export const writePair: Grammar = (tokens, at) => {
  const afterAlways = tokens.skip(at, "twenty four seven");
  if (afterAlways && !isCounted(tokens, at, afterAlways))
    return { text: "24/7", next: afterAlways };
  const head = readBelowHundred(tokens, at);
  const tail = head && readPair(tokens, head.next);
  if (!head || !tail || isCounted(tokens, at, tail.next)) return undefined;
  // "thirty thirty five" is a fresh start.
  const isRestart =
    tokens.key(at) === tokens.key(head.next) && head.next === at + 1 && tail.next > at + 2;
  const isPrice =
    !isRestart &&
    followsPriceWord(tokens, at) &&
    endsPhrase(tokens, tail.next) &&
    tokens.key(at - 1) !== "in";
  return {
    text: isPrice ? `${head.text}.${tail.text}` : tokens.asSaid(at, tail.next),
    next: tail.next,
  };
};
