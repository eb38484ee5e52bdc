import { SCALES } from "../lexicon/numbers.ts";
import { digitAt, isMultiplier, isNumberWord, readBelowHundred, readCardinal } from "./cardinal.ts";
import type { Grammar, Reading, Tokens } from "./tokens.ts";

const MAX_DECIMALS = 30;
/** After these, "one point" is a moment, a score or a remark. */
const BEFORE_ONE_POINT = /^(?:at|scored?|scores|made|make|raised?)$/;
/** These stay words in "5.2 million". */
const LARGE_SCALES = SCALES.slice(1);

function readWhole(tokens: Tokens, at: number): Reading | undefined {
  const key = tokens.key(at);
  if (/^\d[\d,]*(?:\.\d+)?$/.test(key)) return { text: key, next: at + 1 };
  if (digitAt(tokens, at) === "0" && tokens.key(at + 1) === "point")
    return { text: "0", next: at + 1 };
  return readCardinal(tokens, at);
}

/** "point oh five" or "point twenty five", as ".05" or ".25". */
function readDecimals(tokens: Tokens, at: number): Reading | undefined {
  if (tokens.key(at) !== "point") return undefined;
  let digits = "";
  while (digits.length < MAX_DECIMALS && digitAt(tokens, at + 1 + digits.length)) {
    digits += digitAt(tokens, at + 1 + digits.length);
  }
  const decimals = digits
    ? { text: digits, next: at + 1 + digits.length }
    : readBelowHundred(tokens, at + 1);
  return decimals && { text: `.${decimals.text}`, next: decimals.next };
}

function withScale(tokens: Tokens, { text, next }: Reading): Reading {
  const scale = tokens.key(next);
  const isScale = LARGE_SCALES.includes(scale) || scale === "thousand";
  return isScale ? { text: `${text} ${scale}`, next: next + 1 } : { text, next };
}

function readUnsigned(tokens: Tokens, at: number): Reading | undefined {
  // "half a million dollars" is not half of "$1 million" to a reader.
  if (tokens.skip(at - 1, "half a") || tokens.skip(at - 2, "quarter of a", "quarters of a"))
    return undefined;
  const whole = readWhole(tokens, at);
  // The number before this "point" was read without it.
  if (!whole && isNumberWord(tokens.key(at - 1))) return undefined;
  const isIdiom = tokens.skip(at, "one point") && BEFORE_ONE_POINT.test(tokens.key(at - 1));
  const decimals = whole?.text.includes(".") ? undefined : readDecimals(tokens, whole?.next ?? at);
  if (decimals && !(isIdiom && tokens.key(decimals.next) !== "percent")) {
    return withScale(tokens, { text: (whole?.text ?? "") + decimals.text, next: decimals.next });
  }
  if (!whole) return undefined;
  const afterHalf = tokens.skip(whole.next, "and a half");
  const halfOf = afterHalf && LARGE_SCALES.find((scale) => scale === tokens.key(whole.next - 1));
  if (halfOf) {
    const count = whole.text.slice(0, -3 * (LARGE_SCALES.indexOf(halfOf) + 2));
    return { text: `${count}.5 ${halfOf}`, next: afterHalf };
  }
  if (afterHalf && !whole.text.includes(".") && !isMultiplier(tokens.key(whole.next - 1))) {
    return withScale(tokens, { text: `${whole.text}.5`, next: afterHalf });
  }
  if (whole.text === tokens.key(at)) return withScale(tokens, whole);
  const scale = LARGE_SCALES.indexOf(tokens.key(whole.next - 1));
  const count = whole.text.slice(0, -3 * (scale + 2));
  const isRound = scale >= 0 && count.length <= 3;
  return isRound ? { text: `${count} ${LARGE_SCALES[scale]}`, next: whole.next } : whole;
}

/** A quantity in words or digits, with its sign, decimals and a scale such as "million". */
export const readAmount: Grammar = (tokens, at) => {
  if (!/^(?:minus|negative)$/.test(tokens.key(at))) return readUnsigned(tokens, at);
  const previous = tokens.key(at - 1);
  const isSubtraction = isNumberWord(previous) || /^\d/.test(previous) || previous === "or";
  const amount = isSubtraction ? undefined : readUnsigned(tokens, at + 1);
  return amount && { text: `-${amount.text}`, next: amount.next };
};
