import { capitalised } from "../capitalised.ts";
import { MONTHS, WEEKDAYS } from "../lexicon/calendar.ts";
import { anyOf, type Context, END, type Rule, re, rule, SPACE, START } from "./rule.ts";

const withCapitals = (names: string[]) => names.flatMap((n) => [capitalised(n), n.toUpperCase()]);

const SHORT_DAYS = "mon tue tues wed weds thu thur thurs fri sat sun".split(" ");
const SHORT_MONTHS = [...MONTHS.map((month) => month.slice(0, 3)), "sept"];
const DAY = anyOf([...WEEKDAYS, ...withCapitals([...WEEKDAYS, ...SHORT_DAYS])]);
const MONTH = anyOf(withCapitals([...MONTHS, ...SHORT_MONTHS]));
const LINK = re`(?:${SPACE}?[\-–—~〜～]${SPACE}?)`;
const JOINER = re`(?:, |,? (?:and|or|to|through|thru|&) |\/)`;

/** A number with what may cling to it: a sign, a currency, a unit or an ordinal's ending. */
const QUANTITY_BEFORE =
  /(?<![\p{L}\d\-.,/:#])-?[$€£]?([\d¼-¾⅐-⅞][\d.,/:¼-¾⅐-⅞]*)( ?(?:%|°[CF]?|[a-zA-Z]{1,4}))?( ?)$/u;
const QUANTITY_AFTER = /^ ?[$€£]?([\d¼-¾⅐-⅞][\d.,]*)(?![\d.,]*-\d)/u;
const LABEL_BEFORE = /\b(?:step|option|day|week|part|item|level|round|tier|phase|room) \d+ ?$/i;

function fullName(written: string): string {
  const key = written.slice(0, 3).toLowerCase();
  return [...WEEKDAYS, ...MONTHS].find((name) => name.startsWith(key)) ?? written;
}

function isBetweenQuantities(link: string, { before, after }: Context): boolean {
  const [, low, unit = "", gap] = QUANTITY_BEFORE.exec(before) ?? [];
  const high = QUANTITY_AFTER.exec(after)?.[1];
  if (!low || !high || /^0\d+$/.test(low) || /^0\d+$/.test(high)) return false;
  // In "5 -3" and "5 ~3" the mark belongs to the second number.
  if ((gap === " ") !== after.startsWith(" ")) return false;
  if (/[a-z]/i.test(unit)) return /st|nd|rd|th/.test(unit) || after.includes(unit.trim());
  if (link !== "-" || gap === "") return true;
  const amount = (written: string) => Number.parseFloat(written.replaceAll(",", ""));
  const isSum = /^ [\d.]+ ?[=+*×]/.test(after);
  return !isSum && !LABEL_BEFORE.test(before) && !(amount(low) > amount(high));
}

function isBetweenDates({ before, after }: Context): boolean {
  const endsInDate = /(?:\d|\d(?:st|nd|rd|th)) ?$/.test(before) && DATE_BEFORE.test(before);
  return endsInDate && DATE_AFTER.test(after);
}
const DATE_BEFORE = new RegExp(re`${MONTH}\.? [\w, ]{1,11}$|\b(?:19|20)\d\d ?$`, "u");
const DATE_AFTER = new RegExp(re`^ ?(?:${MONTH}\.? \d|[Pp]resent\b)`, "u");

/** Spans of days and months. They come before the rules for a single date. */
export const CALENDAR_RANGE_RULES: Rule[] = [
  ...[DAY, MONTH].map((name) =>
    rule(
      re`${START}(${name})\.?(?:${LINK}| to )(${name})${END}(?:\.(?=[,:]| [\p{Ll}\d]))?`,
      ([, first, last]) => `${fullName(first)} to ${fullName(last)}`,
    ),
  ),
  rule(re`${START}(?:M[\-–]F|mon[\-–]fri)${END}`, () => "monday to friday"),
  rule(
    re`(?<=\b(?:in|since|until|from|last|next|early|late|mid)[ \-])${anyOf(SHORT_MONTHS.map(capitalised))}${END}(?!\.? \d)`,
    ([month], { before }) =>
      month === "Jan" && /from $/.test(before) ? undefined : fullName(month),
  ),
  // "Sat" and "Sun" are words too, so a short name needs another day, or a cue, beside it.
  rule(re`${START}${anyOf(SHORT_DAYS.map(capitalised))}${END}`, ([day], { before, after }) => {
    const isListed = DAY_BEFORE.test(before) || DAY_AFTER.test(after);
    const isCued = /\b(?:on|next|last|every|this|by|until|closed|open) $/i.test(before);
    const isOnlyADay = !/Sat|Sun|Wed|Mon/.test(day);
    return isListed || isCued || isOnlyADay || /^: /.test(after) ? fullName(day) : undefined;
  }),
];
const DAY_BEFORE = new RegExp(re`\b${DAY}\.?${JOINER}$`, "u");
const DAY_AFTER = new RegExp(re`^\.?${JOINER}${DAY}\b`, "u");

/** The mark between two ends that other rules read, each by itself. */
export const RANGE_RULES: Rule[] = [
  rule(re`[\-–~〜～]`, ([link], context) =>
    isBetweenQuantities(link, context) || isBetweenDates(context) ? "to" : undefined,
  ),
  rule(re`(?<=\d)\.\.(?=\d)|(?<=\b\d{1,3}\p{Lu})[\-–](?=\d{1,3}\p{Lu}\b)`, () => "to"),
  rule(
    re`(?<=\bA)[\-–](?=[D-Z]\b)|(?<=\b\p{Lu})–(?=\p{Lu}\b)|(?<=\b(?:X*S|M))[\-–](?=\d?X*L\b)|(?<=\bQ\d)[\-–](?=Q\d)`,
    () => "to",
  ),
  rule(
    re`(?<=\b(?:noon|midnight) ?)[\-–](?= ?\d)|(?<=[\dm] ?)[\-–](?= ?(?:noon|midnight))`,
    () => "to",
    "i",
  ),
];
