import { DETERMINERS } from "../lexicon/function-words.ts";
import { ordinalSuffix } from "../lexicon/numbers.ts";
import { readAmount } from "./amount.ts";
import { isMultiplier, isNumberWord, readOrdinal } from "./cardinal.ts";
import type { Grammar, Tokens } from "./tokens.ts";

/** As in most style guides, numbers below ten stay words unless they have a unit. */
const SMALLEST_IN_DIGITS = 10;

/** Capitals that no sentence start explains mark a name, such as "Twelve Angry Men". */
export function isInName(tokens: Tokens, from: number, to: number): boolean {
  const isCapitalised = (at: number) => /^\p{Lu}\p{Ll}/u.test(tokens.text(at));
  const followsComma = tokens.key(from - 1) === "," && isCapitalised(to);
  return isCapitalised(to - 1) && (to - 1 > from || !tokens.isPause(from - 1) || followsComma);
}

export const writeNumber: Grammar = (tokens, at) => {
  const amount = readAmount(tokens, at);
  if (!amount) return undefined;
  const { text, next } = amount;
  if (isInName(tokens, at, next)) return { text: tokens.asSaid(at, next), next };
  if (text.startsWith(".")) {
    // "the point one makes", "at that point two men left"
    const isNoun = text.length < 3 || DETERMINERS.has(tokens.key(at - 1));
    return isNoun && !tokens.isWhole(at, next) ? undefined : amount;
  }
  const isVague = tokens.key(at) === "a" && next === at + 2;
  const isSmall = !text.startsWith("-") && Number(text) < SMALLEST_IN_DIGITS;
  const isSaidWhole = !text.includes(".") || tokens.key(next - 1) === "half";
  // "fifty-fifty", and the "one" of "one hundredth of a second"
  const isCompound = [at - 1, next].some(
    (edge, side) => tokens.key(edge) === "-" && isNumberWord(tokens.key(edge + 2 * side - 1)),
  );
  // "the under thirty fives"
  const isPlural = /0$/.test(text) && /^(?:ones|twos|fives)$/.test(tokens.key(next));
  return isPlural || isVague || (isSmall && isSaidWhole) || isCompound ? undefined : amount;
};

export const writeOrdinal: Grammar = (tokens, at) => {
  const ordinal = readOrdinal(tokens, at);
  if (!ordinal || tokens.key(at) === "a") return undefined;
  const { text, next } = ordinal;
  if (isInName(tokens, at, next)) return { text: tokens.asSaid(at, next), next };
  const previous = tokens.key(at - 1);
  const hasArticle = /^an?$/.test(previous);
  const isDuration =
    tokens.key(next - 1) === "second" && (hasArticle || /^(?:one|split)$/.test(previous));
  const isFraction =
    tokens.key(next) === "of" &&
    (hasArticle || previous === "one" || (tokens.key(at) === "one" && previous !== "the"));
  const isSmall = Number(text) < SMALLEST_IN_DIGITS && !tokens.isWhole(at, next);
  const isPart = previous === "-" && isNumberWord(tokens.key(at - 2));
  if (isDuration || isFraction || isSmall || isPart || isMultiplier(previous)) return undefined;
  return { text: text + ordinalSuffix(text), next };
};
