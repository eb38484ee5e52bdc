import { MONTHS, WEEKDAYS } from "../lexicon/calendar.ts";
import { FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { ordinalSuffix, TENS } from "../lexicon/numbers.ts";
import { isNumberWord, readBelowHundred, readCardinal, readOrdinal, readPair } from "./cardinal.ts";
import { followsPriceWord, isCounted } from "./pair.ts";
import { type Grammar, longest, type Reading, type Tokens } from "./tokens.ts";

const DECADES = ["tens", ...TENS.map((name) => name.replace(/y$/, "ies"))];
const ERAS = { "b c e": "BCE", bce: "BCE", "b c": "BC", bc: "BC", "a d": "AD", "c e": "CE" };
const YEAR_CUES = /^(?:of|from|to|until|by|before|after|around|between|and)$/;
const DATE_CUES = new Set([..."on of by until till since from due is".split(" "), ...WEEKDAYS]);

/** Two numbers said as one: "nineteen oh five", "three forty". */
export const readInPairs: Grammar = (tokens, at) => {
  const head = readBelowHundred(tokens, at);
  const tail = head && readPair(tokens, head.next);
  return tail && { text: head.text + tail.text, next: tail.next };
};

const readYear: Grammar = (tokens, at) => {
  const digits = { text: tokens.key(at), next: at + 1 };
  const readings = [readInPairs(tokens, at), readCardinal(tokens, at), digits];
  return longest(...readings.filter((year) => /^(?:1\d|2[01])\d\d$/.test(year?.text ?? "")));
};

/** The day with the year that may follow it. */
function withYear(tokens: Tokens, day: Reading): Reading | undefined {
  const comma = tokens.key(day.next) === "," ? "," : "";
  const year = readYear(tokens, day.next + comma.length);
  return year && { text: `${day.text}${comma} ${year.text}`, next: year.next };
}

function asDay(reading: Reading | undefined): Reading | undefined {
  return Number(reading?.text) >= 1 && Number(reading?.text) <= 31 ? reading : undefined;
}

const monthFirst: Grammar = (tokens, at) => {
  if (!MONTHS.includes(tokens.key(at))) return undefined;
  const ordinal = asDay(readOrdinal(tokens, at + (tokens.key(at + 1) === "the" ? 2 : 1)));
  const day = ordinal ?? asDay(readCardinal(tokens, at + 1));
  const hasCue = DATE_CUES.has(tokens.key(at - 1));
  const endsPhrase = day && (tokens.isPause(day.next) || FUNCTION_WORDS.has(tokens.key(day.next)));
  // "you may first check", "in june two people left"
  const mayBeVerb =
    /^(?:may|march)$/.test(tokens.text(at)) || (at === 0 && tokens.key(at) === "may");
  const isCertain = day && (hasCue || tokens.isWhole(at, day.next) || (!mayBeVerb && endsPhrase));
  const isLikely = ordinal && !mayBeVerb && tokens.key(at + 1) !== "the";
  const rest = longest(
    readYear(tokens, at + 1),
    day && withYear(tokens, day),
    isCertain || isLikely ? day : undefined,
  );
  return rest && { text: `${tokens.text(at)} ${rest.text}`, next: rest.next };
};

/** With a year, "9 april 2019". Without one it stays a phrase: "the 4th of july". */
const dayFirst: Grammar = (tokens, at) => {
  const hasArticle = tokens.key(at) === "the";
  const day = asDay(readOrdinal(tokens, hasArticle ? at + 1 : at));
  if (!day) return undefined;
  const monthAt = tokens.skip(day.next, "of") ?? day.next;
  if (!MONTHS.includes(tokens.key(monthAt))) return undefined;
  const dated = withYear(tokens, {
    text: `${day.text} ${tokens.text(monthAt)}`,
    next: monthAt + 1,
  });
  if (dated || hasArticle || monthAt === day.next) return dated;
  return { text: day.text + ordinalSuffix(day.text), next: day.next };
};

const decade: Grammar = (tokens, at) => {
  if (tokens.skip(at, "two thousands")) return { text: "2000s", next: at + 2 };
  const century = readBelowHundred(tokens, at);
  if (!century || !/^(?:1\d|20)$/.test(century.text)) return undefined;
  const tens = ["hundreds", ...DECADES].indexOf(tokens.key(century.next));
  return tens < 0 ? undefined : { text: `${century.text}${tens}0s`, next: century.next + 1 };
};

const yearOfEra: Grammar = (tokens, at) => {
  const year = longest(readInPairs(tokens, at), readCardinal(tokens, at));
  if (!year) return undefined;
  const era = Object.entries(ERAS).find(([spoken]) => tokens.skip(year.next, spoken));
  return era && { text: `${year.text} ${era[1]}`, next: year.next + era[0].split(" ").length };
};

/** "ten fifteen minutes" is a rough count and no year. */
export function isRoughCount(tokens: Tokens, { text, next }: Reading): boolean {
  return (
    /[05]$/.test(text) &&
    /^(?:(?:second|minute|hour|day|week|month|year|time)s|people)$/.test(tokens.key(next))
  );
}

const loneYear: Grammar = (tokens, at) => {
  const year = readInPairs(tokens, at);
  if (!year || !/^(?:1\d|20)\d\d$/.test(year.text) || isRoughCount(tokens, year)) return undefined;
  const previous = tokens.key(at - 1);
  if (previous === "in" && !isNumberWord(tokens.key(year.next))) return year;
  if (isCounted(tokens, at, year.next) || followsPriceWord(tokens, at)) return undefined;
  // People speak of these centuries far more than of the earlier ones.
  const isRecent = Number(year.text) >= 1800;
  const hasCue =
    /^(?:year|since|circa)$/.test(previous) ||
    (Number(year.text) >= 1300 && YEAR_CUES.test(previous));
  return isRecent || hasCue || tokens.isWhole(at, year.next) ? year : undefined;
};

export const writeDate: Grammar = (tokens, at) =>
  longest(...[monthFirst, dayFirst, decade, yearOfEra, loneYear].map((read) => read(tokens, at)));
