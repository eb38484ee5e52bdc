import { MONTHS, WEEKDAYS } from "../lexicon/calendar.ts";
import { keepFullStop } from "./full-stop.ts";
import { cardinalWords, ordinalWords, pluralWords, yearWords } from "./number-words.ts";
import { anyOf, DASH, END, type Rule, re, rule, START, say } from "./rule.ts";
import { MEASURE_AFTER } from "./score.ts";

const MONTH = re`(${anyOf([...MONTHS, "sept", ...MONTHS.map((month) => month.slice(0, 3))])})(?!\p{L})`;
const DAY = re`(3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?`;
const YEAR = re`(?:1\d|2[01])\d\d`;
/** The stop of a short month name, where more of the date follows. */
const STOP = re`(?:(?<!may|june|july|\p{L}{5})\.)?`;

function monthName(written: string): string | undefined {
  if (/^\d/.test(written)) return MONTHS[Number(written) - 1];
  return MONTHS.find((month) => month.startsWith(written.toLowerCase()));
}

function dateWords(order: "month" | "day", month: string, day: string, year?: string) {
  const name = monthName(month);
  if (!name || Number(day) < 1 || Number(day) > 31) return undefined;
  const nth = ordinalWords(Number(day));
  return say(
    order === "month" ? `${name} ${nth}` : `the ${nth} of ${name}`,
    year && yearWords(year),
  );
}

/** Digits only. `order` is as in SSML's say-as; the American order is the default where both fit. */
export function numericDateWords(written: string, order?: string): string | undefined {
  const parts = written.split(/[-/.]/);
  if (!parts.every((part) => /^\d{1,4}$/.test(part))) return undefined;
  const fields = order ?? (parts[0].length > 2 ? "ymd" : Number(parts[0]) > 12 ? "dmy" : "mdy");
  if (parts.length > fields.length) return undefined;
  const [year, month, day] = [..."ymd"].map((field) => parts[fields.indexOf(field)]);
  if (month && day) return dateWords(fields[0] === "d" ? "day" : "month", month, day, year);
  if (month && !monthName(month)) return undefined;
  return say(month && monthName(month), day && `the ${ordinalWords(day)}`, year && yearWords(year));
}

/** In lower case these are verbs, unless the rest of the date leaves no doubt. */
function isVerb(month: string, written: string, year?: string): boolean {
  return /^(?:may|mar|march)$/.test(month) && !year && !/\d(?:st|nd|rd|th)/.test(written);
}

const DATE_CUE =
  /\b(?:on|due|until|since|expires|ends|starts|closed|valid|date:?|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,?) (?:\d\d?\/\d\d? (?:and|or|to|through) )?$/i;

export const DATE_RULES: Rule[] = [
  rule(
    re`(?:${YEAR}([\/.\-])\d\d?\1\d\d?|\d\d?([\/.\-])\d\d?\2${YEAR})(?:${END}|(?=T\d))`,
    ([date]) => numericDateWords(date),
  ),
  rule(re`(?:\d\d?\/\d\d?\/\d\d|\d\d-\d\d-\d\d)${END}`, ([date]) => numericDateWords(date)),
  rule(re`(?:0\d|1[0-2])\/${YEAR}${END}`, ([date]) => numericDateWords(date, "my")),
  // Fractions of a recipe have small parts: "1/4-1/2 cup".
  rule(re`(\d\d?\/\d\d?)${DASH}(\d\d?\/\d\d?)${END}(?!\/)`, ([, from, to]) => {
    const [first, last] = [from, to].map((date) => numericDateWords(date));
    const areFractions = [from, to].every((each) => /^[1-7]\/(?:[2348]|16)$/.test(each));
    return first && last && !areFractions ? `${first} to ${last}` : undefined;
  }),
  rule(re`\d\d?\/\d\d?${END}(?!\/)`, ([date], { before, after }) =>
    /^0\d|\/0/.test(date) || (DATE_CUE.test(before) && !MEASURE_AFTER.test(after))
      ? numericDateWords(date)
      : undefined,
  ),
  rule(
    re`${MONTH}${STOP}([\-\/.])${DAY}\2(${YEAR}|\d\d)${END}`,
    ([, month, , day, year]) => dateWords("month", month, day, year),
    "i",
  ),
  rule(
    re`(?:(${YEAR})[\-\/])${MONTH}[\-\/]${DAY}${END}`,
    ([, year, month, day]) => dateWords("month", month, day, year),
    "i",
  ),
  rule(
    re`${MONTH}${STOP} ${DAY}(?:${DASH}${DAY})?(?:(,?) (${YEAR}))?${END}(?!%)`,
    ([written, month, day, lastDay, comma, year]) => {
      if (isVerb(month, written, year) && !/ \d\d$/.test(written)) return undefined;
      const days = say(dateWords("month", month, day), lastDay && `to ${ordinalWords(lastDay)}`);
      return say(days + (comma ?? ""), year && yearWords(year));
    },
    "i",
  ),
  rule(
    re`${START}(the )?${DAY}(?: of |[ \-\/]|\. )${MONTH}(?:${STOP}(?:,? |[\-\/])(${YEAR})|[\-\/](\d\d))?${END}`,
    ([written, , day, month, year, shortYear], { after }) =>
      isVerb(month, written, year) && /^ \p{L}/u.test(after)
        ? undefined
        : dateWords("day", month, day, year ?? shortYear),
    "i",
  ),
  rule(
    re`${MONTH}${STOP},? (${YEAR})${END}`,
    ([, month, year]) => say(monthName(month), yearWords(year)),
    "i",
  ),
  rule(
    re`(Mon|Tues?|Wed|Thu(?:rs?)?|Fri|Sat|Sun)\.?(?=,? (?:\d|\p{Lu}\p{Ll}{2,8}\.? \d))`,
    ([, day]) => WEEKDAYS.find((name) => name.startsWith(day.toLowerCase())),
  ),
  rule(
    re`(\d{1,4}) ?(a\.d|b\.c|A\.?D|B\.?C(?:\.?E)?|C\.?E)(?:(?<=\..)\.)?${END}`,
    ([written, year, era], context) =>
      keepFullStop(`${yearWords(year)} ${era.replaceAll(".", "").toUpperCase()}`, written, context),
  ),
  rule(
    re`(?:([1-4])Q ?|Q([1-4]) )['’]?(${YEAR}|\d\d)${END}`,
    ([, first, second, year], { before }) =>
      say(
        !/\bthe $/i.test(before) && "the",
        ordinalWords(first ?? second),
        "quarter of",
        yearWords(year),
      ),
  ),
  rule(
    re`(?:(${YEAR})|${START}['’](\d0)|([2-9]0))['’]?s${END}`,
    ([written, year, short, bare], context) => {
      const isDecade = /\b(?:the|his|her|my|your|our|their|early|mid|late|and|or)[ -]$|^$/i;
      if (bare && !isDecade.test(context.before) && !/['’]/.test(written)) return undefined;
      return pluralWords(yearWords(year ?? short ?? bare));
    },
  ),
  rule(re`${START}['’](\d\d)${END}(?!['’])`, ([, year]) => yearWords(year)),
  rule(re`(${YEAR})${DASH}(${YEAR}|\d\d)${END}(?! ?(?:%|[kcm]?[gm]${END}))`, ([, from, to]) =>
    from.endsWith("00") && to.endsWith("00") && Number(from) < 1500
      ? `${cardinalWords(from)} to ${cardinalWords(to)}`
      : `${yearWords(from)} to ${yearWords(to)}`,
  ),
];

/** A lone number that may be a year. It comes after the rules that know a unit. */
export const YEAR_RULE = rule(re`${START}(?:1\d|20)\d\d${END}`, ([year], { before, after }) => {
  const countsSomething = /^ (?:people|men|women|\p{Ll}{2,}[^siu\s]s)\b/u.test(after);
  const hasCue = /\b(?:in|since|year|the|of|by|from|until) $/i.test(before);
  return countsSomething && !hasCue ? undefined : yearWords(year);
});
