import { TIME_ZONES } from "../lexicon/calendar.ts";
import { readBelowHundred, readCardinal, readPair } from "./cardinal.ts";
import { isRoughCount } from "./date.ts";
import { endsPhrase, followsPriceWord, isCounted } from "./pair.ts";
import { type Grammar, longest, type Reading, type Tokens } from "./tokens.ts";

const TIME_CUES = /^(?:at|by|until|till|around|it's)$/;
const CLOCK_CUES = /^(?:at|by|until|till|before|after|since)$/;
/** These come before all sorts of numbers, so they count only for a quarter or a half hour. */
const WEAK_CUES = /^(?:around|about|it's|is|was|it|for|from|to|and|or|between|say|maybe|the)$/;
const TIME_WORDS =
  /^(?:\w+day|tomorrow|tonight|morning|afternoon|evening|night|time|alarm|wake|meet(?:ing)?|appointment|train|bus|sharp)$/;
const O_CLOCK = ["o'clock", "oclock", "o clock"];

interface Clock {
  readonly hour: number;
  readonly minute?: number;
  readonly next: number;
  /** Whether it is a time even without "p.m." or a zone after it. */
  readonly isCertain: boolean;
}

function readSmall(tokens: Tokens, at: number): Reading | undefined {
  const key = tokens.key(at);
  return /^\d\d?$/.test(key) ? { text: key, next: at + 1 } : readBelowHundred(tokens, at);
}

/** "3.30" or "330", which only a following "p.m." makes a time. */
function inDigits(tokens: Tokens, at: number): Clock | undefined {
  const [, hour, minute] = /^(\d\d?)[:.]?([0-5]\d)$/.exec(tokens.key(at)) ?? [];
  return hour
    ? { hour: Number(hour), minute: Number(minute), next: at + 1, isCertain: false }
    : undefined;
}

function hourFirst(tokens: Tokens, at: number): Clock | undefined {
  const head = readSmall(tokens, at);
  if (!head) return undefined;
  const hour = Number(head.text);
  const afterOClock = tokens.skip(head.next, ...O_CLOCK);
  if (afterOClock) return { hour, minute: 0, next: afterOClock, isCertain: true };
  const pair = readPair(tokens, head.next);
  if (!pair || Number(pair.text) > 59) return { hour, next: head.next, isCertain: false };
  const minute = Number(pair.text);
  const isCertain = isTimeOfDay(tokens, at, pair.next, hour, minute) && !isRoughCount(tokens, pair);
  return { hour, minute, next: pair.next, isCertain };
}

/** Whether the words around two numbers say that they are an hour and its minutes. */
function isTimeOfDay(
  tokens: Tokens,
  from: number,
  to: number,
  hour: number,
  minute: number,
): boolean {
  const previous = tokens.key(from - 1);
  if (isCounted(tokens, from, to) || followsPriceWord(tokens, from)) return false;
  if (/^(?:dollar|euro|pound|buck)s?$/.test(tokens.key(to))) return false;
  if (hour > 12) return previous === "at";
  // From "ten ten" on, the same words are a year.
  if (tokens.isWhole(from, to)) return hour < 10 || minute % 15 === 0;
  if (/^(?:in|year|of)$/.test(previous)) return false;
  const near = [-4, -3, -2, -1]
    .map((back) => tokens.key(from + back))
    .concat([0, 1, 2].map((on) => tokens.key(to + on)));
  const isUsual = minute % 15 === 0 && endsPhrase(tokens, to);
  const isNearTime =
    near.some((key) => TIME_WORDS.test(key)) &&
    (endsPhrase(tokens, to) || TIME_WORDS.test(tokens.key(to)));
  return (
    CLOCK_CUES.test(previous) ||
    isNearTime ||
    (isUsual && (WEAK_CUES.test(previous) || tokens.isPause(from - 1)))
  );
}

/** "half past three", "a quarter to one", "ten minutes past six". */
function minutesFirst(tokens: Tokens, at: number): Clock | undefined {
  const afterQuarter = tokens.skip(at, "a quarter", "quarter");
  const afterHalf = tokens.skip(at, "half");
  const count = readSmall(tokens, at);
  const afterUnit = count && tokens.skip(count.next, "minutes", "minute", "min");
  const linkAt = afterQuarter ?? afterHalf ?? afterUnit ?? count?.next;
  if (linkAt === undefined) return undefined;
  const link = tokens.key(linkAt);
  const head = /^(?:past|after|to)$/.test(link) ? readCardinal(tokens, linkAt + 1) : undefined;
  const minutes = afterQuarter ? 15 : afterHalf ? 30 : Number(count?.text);
  if (!head || Number(head.text) > 12 || Number(head.text) < 1 || minutes > 30) return undefined;
  const next = tokens.skip(head.next, ...O_CLOCK) ?? head.next;
  const isAtEnd = endsPhrase(tokens, next);
  if (link !== "to") {
    const isCertain = link === "past" || (isAtEnd && afterQuarter !== undefined);
    return { hour: Number(head.text), minute: minutes, next, isCertain };
  }
  // "from ten to eleven pm" and "nine to five pm" are ranges.
  const previous = tokens.key(at - 1);
  const isBareAnswer = tokens.isWhole(at, next) && minutes > Number(head.text);
  const hasCue = /^(?:at|it's)$/.test(previous) || isBareAnswer;
  const isNamed = afterQuarter !== undefined || afterUnit !== undefined;
  if (
    afterHalf ||
    previous === "from" ||
    !(isNamed || (minutes % 5 === 0 && (hasCue || at === 0)))
  ) {
    return undefined;
  }
  const isCertain = isAtEnd && (isNamed || hasCue) && tokens.key(next) !== "of";
  return { hour: Number(head.text) - 1 || 12, minute: 60 - minutes, next, isCertain };
}

function readHalfDay(tokens: Tokens, at: number, clock: Clock): Reading | undefined {
  const next = tokens.skip(at, "a m", "p m", "am", "pm");
  // "which one am I"
  const isVerb =
    tokens.skip(at, "am i") && clock.minute === undefined && !TIME_CUES.test(tokens.key(at - 2));
  if (!next || isVerb || clock.hour > 12) return undefined;
  const isBeforeTwelve =
    clock.hour === 11 && /^(?:twelve|12)$/.test(tokens.key(at - 1)) && tokens.key(at - 2) === "to";
  const isMorning = tokens.key(at).startsWith("a") !== isBeforeTwelve;
  return { text: isMorning ? "a.m." : "p.m.", next };
}

function readZone(tokens: Tokens, at: number): Reading | undefined {
  const zone = TIME_ZONES.find((name) => tokens.skip(at, name, [...name].join(" ")));
  return zone
    ? { text: zone.toUpperCase(), next: at + (tokens.key(at) === zone ? 1 : zone.length) }
    : undefined;
}

function writeClock(tokens: Tokens, clock: Clock | undefined): Reading | undefined {
  if (!clock || clock.hour > 24) return undefined;
  const halfDay = readHalfDay(tokens, clock.next, clock);
  const zone = readZone(tokens, halfDay?.next ?? clock.next);
  if (!clock.isCertain && !halfDay && !zone) return undefined;
  const minute = clock.minute ?? (halfDay ? undefined : 0);
  const digits =
    minute === undefined ? clock.hour : `${clock.hour}:${String(minute).padStart(2, "0")}`;
  const text = [`${digits}`, halfDay?.text, zone?.text].filter(Boolean).join(" ");
  return { text, next: (zone ?? halfDay ?? clock).next };
}

export const writeTime: Grammar = (tokens, at) =>
  longest(
    ...[inDigits, hourFirst, minutesFirst].map((read) => writeClock(tokens, read(tokens, at))),
  );
