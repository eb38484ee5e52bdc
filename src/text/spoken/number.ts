import { ordinalSuffix } from "../lexicon/numbers.ts";
import {
  cardinalWords,
  digitWords,
  numberWords,
  ordinalWords,
  pluralWords,
  yearWords,
} from "./number-words.ts";
import { END, INTEGER, NUMBER, type Rule, re, rule, SIGN, START, say, UNSIGNED } from "./rule.ts";

/** Without commas, more digits than this are an identifier, unless the number is round. */
const MAX_PLAIN_DIGITS = 7;

export function fractionWords(top: string, bottom: string, whole?: string): string {
  const isOne = Number(top) === 1;
  const ordinal = ordinalWords(bottom).replace(/^one (?=\w+$)/, "");
  const name = bottom === "2" ? "half" : bottom === "4" ? "quarter" : ordinal;
  const parts = isOne ? name : name === "half" ? "halves" : `${name}s`;
  const count = whole && isOne ? (parts.startsWith("e") ? "an" : "a") : cardinalWords(top);
  const fraction = Number(bottom) < 2 ? `${cardinalWords(top)} over ${cardinalWords(bottom)}` : "";
  return say(whole && `${numberWords(whole)} and`, fraction || `${count} ${parts}`);
}

function isIdentifier(digits: string): boolean {
  return /^0\d/.test(digits) || (digits.length > MAX_PLAIN_DIGITS && !digits.endsWith("000"));
}

/** Forms that a year must not be cut out of. */
export const COMPOUND_NUMBER_RULES: Rule[] = [
  // Thousands set apart by spaces. A plain space may also part two numbers, so it needs a "000".
  rule(
    re`${START}[1-9]\d{0,2}(?:(?:[\u00a0\u2009\u202f]\d{3}){1,6}|(?: \d{3}){0,3} 000)${END}`,
    ([digits]) => cardinalWords(digits.replace(/\s/g, "")),
  ),
  rule(re`24\/7${END}`, () => "twenty four seven"),
  rule(re`(40[13]|457)\(?([kb])\)?${END}`, ([, plan, letter]) => `${yearWords(plan)} ${letter}`),
  rule(
    re`(?:(${SIGN}?\d{1,4})[ \-])?(\d{1,3})[\/⁄]([1-9]\d{0,3})(?:th|rd)?s?${END}(?!\/)`,
    (groups) => {
      const [, whole, top, bottom] = groups;
      if (Number(top) < Number(bottom)) return fractionWords(top, bottom, whole);
      return whole ? undefined : `${cardinalWords(top)} over ${cardinalWords(bottom)}`;
    },
  ),
  rule(re`(?:(\d{1,4}) ?)?([¼-¾⅐-⅞])`, ([, whole, glyph]) => {
    const [top, bottom] = glyph.normalize("NFKD").split("⁄");
    return fractionWords(top, bottom, whole);
  }),
  rule(
    re`(${INTEGER})(st|nd|rd|th)${END}`,
    ([, digits, suffix]) =>
      suffix.toLowerCase() === ordinalSuffix(digits)
        ? ordinalWords(digits)
        : `${cardinalWords(digits)} ${suffix}`,
    "i",
  ),
  rule(re`(v?)(\d{1,4}(?:\.\d{1,4}){1,5})${END}`, ([, prefix, version]) => {
    const parts = version.split(".");
    if (!prefix && parts.length < 3) return undefined;
    const spoken = parts.map((part) =>
      isIdentifier(part) ? digitWords(part) : cardinalWords(part),
    );
    return say(prefix && "version", spoken.join(" point "));
  }),
  rule(re`(${UNSIGNED})[eE]([\-+]?\d{1,3})${END}`, ([, base, power]) =>
    say(numberWords(base), "times ten to the power of", numberWords(power.replace("+", ""))),
  ),
  rule(re`(?<![\p{L}\d\-])(${UNSIGNED})([\-–:])(${UNSIGNED})${END}(?!-\d)`, ([, from, , to]) =>
    /^0\d/.test(from) || /^0\d/.test(to) ? undefined : `${numberWords(from)} to ${numberWords(to)}`,
  ),
  rule(re`(\d{1,3})['’]s${END}`, ([, digits]) => pluralWords(cardinalWords(digits))),
];

/** Between them these read any digits. */
export const PLAIN_NUMBER_RULES: Rule[] = [
  rule(re`(?<=\b[aA] )(?:100|1,?000)${END}`, ([digits]) =>
    cardinalWords(digits).replace("one ", ""),
  ),
  // A model name, read in pairs: "A320", "1080p".
  rule(re`(?<=\p{L})[1-9]\d{2,3}(?!\d|[.,]\d)|[1-9]\d{2,3}(?=\p{L})`, ([digits]) =>
    yearWords(digits),
  ),
  rule(NUMBER, ([written]) =>
    /^\d+$/.test(written) && isIdentifier(written) ? digitWords(written) : numberWords(written),
  ),
  rule(re`\d+`, ([digits]) => digitWords(digits)),
];
