import { CURRENCIES, type Currency } from "../lexicon/currencies.ts";
import { SCALES } from "../lexicon/numbers.ts";
import { PER_UNIT, perUnitWords } from "./measure.ts";
import { cardinalWords, countWords, numberWords } from "./number-words.ts";
import { anyOf, END, type Rule, re, rule, SIGN, SPACE, say, UNSIGNED } from "./rule.ts";

const BY_SIGN = new Map(
  CURRENCIES.flatMap((currency) => currency.signs.map((sign) => [sign, currency] as const)),
);
// biome-ignore format: a table
const SHORT_SCALES: Readonly<Record<string, string>> = {
  k: "thousand", m: "million", mm: "million", mn: "million", b: "billion", bn: "billion",
  t: "trillion", tn: "trillion",
};
const SHORT_SCALE_NAMES = Object.keys(SHORT_SCALES).flatMap((key) => [key, key.toUpperCase()]);

const CURRENCY = anyOf(BY_SIGN.keys());
/** "1.250,00", as much of Europe writes it. */
const DOTTED = re`[1-9]\d{0,2}(?:(?:\.\d{3}){1,4},\d\d|(?:\.\d{3}){2,4})(?!\d)`;
const AMOUNT = re`(?:${DOTTED}|(?<=€ ?)\d{1,9},\d\d(?!\d)|${UNSIGNED}|\.\d+)`;
const SCALE = re`(?:[ \-]?(${anyOf([...SCALES, "Million", "Billion", "lakh", "crore", ...SHORT_SCALE_NAMES])})(?![\p{L}\d\-]))?`;

function amountWords(written: string, { major, minor }: Currency, scale?: string): string {
  const amount = written.replace(/\.(?=\d{3}[.,])|(?<=\.\d{3})\./g, "").replace(/,(\d\d)$/, ".$1");
  if (scale) return say(numberWords(amount), SHORT_SCALES[scale.toLowerCase()] ?? scale, major[1]);
  const [whole, decimals = ""] = amount.split(".");
  const fraction = /^0*$/.test(decimals.slice(2)) ? decimals.slice(0, 2).padEnd(2, "0") : undefined;
  if (fraction === "00") return countWords(whole || "0", ...major);
  if (!fraction || !minor) return say(numberWords(amount), major[1]);
  const cents = countWords(String(Number(fraction)), ...minor);
  return say(/[1-9]/.test(whole) && countWords(whole, ...major), cents);
}

function currencyOf(sign: string): Currency {
  return BY_SIGN.get(sign) as Currency;
}

export const MONEY_RULES: Rule[] = [
  rule(
    re`(${CURRENCY})(${AMOUNT})${SCALE}[\-–]${CURRENCY}?(${AMOUNT})${SCALE}${END}(${PER_UNIT})?`,
    ([, sign, low, lowScale, high, scale, per]) => {
      const currency = currencyOf(sign);
      const isPlain = !lowScale && (scale || !low.includes("."));
      const from = isPlain ? numberWords(low) : amountWords(low, currency, lowScale);
      return say(from, "to", amountWords(high, currency, scale), perUnitWords(per));
    },
  ),
  rule(
    re`(${SIGN})?(${CURRENCY})${SPACE}?([\-−])?(${AMOUNT})${SCALE}( dollars?${END})?(${PER_UNIT})?`,
    ([, outerSign, sign, innerSign, amount, scale, , per], { before }) => {
      const polarity = outerSign === "+" ? "plus" : (outerSign || innerSign) && "minus";
      const words = amountWords(amount, currencyOf(sign), scale);
      // "a $5 bill"
      const isAdjective = /\ban? $/i.test(before) && !per;
      return say(polarity, isAdjective ? words.replace(/s$/, "") : words, perUnitWords(per));
    },
  ),
  rule(
    re`(${SIGN})?(${DOTTED}|\d{1,9},\d\d(?= ?€)|${UNSIGNED})${SCALE}${SPACE}?(${CURRENCY})${END}(?! ?\d)`,
    ([, polarity, amount, scale, sign]) =>
      say(
        polarity && (polarity === "+" ? "plus" : "minus"),
        amountWords(amount, currencyOf(sign), scale),
      ),
  ),
  rule(re`(\d{1,3}) ?¢`, ([, cents]) => countWords(cents, "cent", "cents")),
  rule(re`([1-9]\d)p${END}`, ([, pence]) => `${cardinalWords(pence)} pence`),
];
