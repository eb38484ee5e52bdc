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

/** "10.000.000". No part of an IP address has a leading zero, or passes 255. */
export const DOTTED_THOUSANDS_RULE = rule(
  re`${START}[1-9]\d{0,2}(?:\.\d{3}){2,6}${END}`,
  ([written]) => {
    const parts = written.split(".");
    const isAddress = parts.length === 4 && parts.every((part) => part[0] !== "0" && +part < 256);
    return isAddress ? undefined : cardinalWords(parts.join(""));
  },
);

/** After these, "3.10" is a version, and comes after 3.9. */
const VERSION_CUE =
  /\b(?:v\.?|ver\.|version|release|firmware|section|python|node|php|ruby|java|go|rust|kernel|linux|ubuntu|android|\w*os|typescript|django|kubernetes) $/i;

// biome-ignore format: a table
const SHORT_SCALES: Readonly<Record<string, string>> = {
  k: "thousand", K: "thousand", M: "million", B: "billion", bn: "billion",
};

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
  rule(re`(v?)(\d{1,4}(?:\.(?:\d{1,4}|x)){1,5})${END}`, ([, prefix, version], { before }) => {
    const parts = version.split(".");
    const isVersion = prefix || parts.length > 2 || parts[1] === "x" || VERSION_CUE.test(before);
    if (!isVersion) return undefined;
    const spoken = parts.map((part) =>
      part === "x" ? "X" : (isIdentifier(part) ? digitWords : cardinalWords)(part),
    );
    return say(prefix && "version", spoken.join(" point "));
  }),
  rule(re`${START}(${NUMBER})(k|K|M|B|bn)${END}`, ([written, amount, scale], { before, after }) => {
    // A seat, a flat, a screen or a race: "12B", "4K", "a 5K".
    const isName =
      /^[1-9]\d?B$|^[458]K$/.test(written) || /\b(?:a|seat|gate|room|apt\.?|flat) $/i.test(before);
    const counts = /^ (?:people|\p{Ll}{3,}s)\b/u.test(after);
    return isName && !counts ? undefined : `${numberWords(amount)} ${SHORT_SCALES[scale]}`;
  }),
  rule(
    re`${START}(${UNSIGNED})x${END}(?! ?[+\-=])`,
    ([, amount]) => `${numberWords(amount)} times`,
  ),
  rule(re`${START}x(?=\d{1,2}${END})`, () => "times"),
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
