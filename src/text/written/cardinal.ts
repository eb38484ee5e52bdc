import { ordinalName, SCALES, SMALL_NUMBERS, TENS } from "../lexicon/numbers.ts";
import type { Grammar, Reading, Tokens } from "./tokens.ts";

const VALUES = new Map<string, bigint>([
  ...SMALL_NUMBERS.map((name, value) => [name, BigInt(value)] as const),
  ...TENS.map((name, index) => [name, BigInt(20 + 10 * index)] as const),
]);

const MULTIPLIERS = new Map<string, bigint>([
  ...SCALES.map((name, index) => [name, 1000n ** BigInt(index + 1)] as const),
  ["lakh", 100_000n],
  ["crore", 10_000_000n],
]);

const CARDINAL_OF = new Map(
  [...VALUES.keys(), ...MULTIPLIERS.keys(), "hundred"].map((name) => [ordinalName(name), name]),
);

interface Part {
  readonly value: bigint;
  readonly next: number;
}

/** The number word at a position. */
type WordAt = (at: number) => string;

function belowHundred(word: WordAt, at: number): Part | undefined {
  const value = VALUES.get(word(at));
  if (!value) return undefined;
  const ones = value >= 20n ? VALUES.get(word(at + 1)) : undefined;
  return ones && ones < 10n ? { value: value + ones, next: at + 2 } : { value, next: at + 1 };
}

/** Up to "ninety nine hundred and ninety nine". */
function group(word: WordAt, at: number): Part | undefined {
  const isArticle =
    word(at) === "a" && (word(at + 1) === "hundred" || MULTIPLIERS.has(word(at + 1)));
  // Speakers swallow the "a" of "a hundred and fifty".
  const isBare =
    word(at) === "hundred" &&
    word(at + 1) === "and" &&
    VALUES.has(word(at + 2)) &&
    !VALUES.has(word(at - 1));
  const head =
    isArticle || isBare ? { value: 1n, next: isBare ? at : at + 1 } : belowHundred(word, at);
  if (!head || word(head.next) !== "hundred") return head;
  const hundreds = { value: head.value * 100n, next: head.next + 1 };
  const tail = belowHundred(word, hundreds.next + (word(hundreds.next) === "and" ? 1 : 0));
  // In "one hundred and two hundred", the "two" starts another number.
  if (!tail || word(tail.next) === "hundred") return hundreds;
  return { value: hundreds.value + tail.value, next: tail.next };
}

function wholeNumber(word: WordAt, at: number): Part | undefined {
  if (word(at) === "zero") return { value: 0n, next: at + 1 };
  let total: Part | undefined;
  let lastMultiplier: bigint | undefined;
  for (let part = group(word, at); part; ) {
    const multiplier = MULTIPLIERS.get(word(part.next));
    const value = part.value * (multiplier ?? 1n);
    if (lastMultiplier && value >= lastMultiplier) break;
    total = { value: (total?.value ?? 0n) + value, next: part.next + (multiplier ? 1 : 0) };
    if (!multiplier) break;
    lastMultiplier = multiplier;
    part = group(word, total.next + (word(total.next) === "and" ? 1 : 0));
  }
  return total;
}

function asReading(part: Part | undefined): Reading | undefined {
  return part && { text: String(part.value), next: part.next };
}

/** A whole number in words, as digits. */
export const readCardinal: Grammar = (tokens, at) =>
  asReading(wholeNumber((position) => tokens.key(position), at));

/** 1 to 99 in words. */
export const readBelowHundred: Grammar = (tokens, at) =>
  asReading(belowHundred((position) => tokens.key(position), at));

/** An ordinal in words, as digits without a suffix. */
export const readOrdinal: Grammar = (tokens, at) => {
  // The number ends with its one ordinal word, so nothing after that is shown to the parser.
  const word: WordAt = (position) =>
    position > at && CARDINAL_OF.has(tokens.key(position - 1))
      ? ""
      : (CARDINAL_OF.get(tokens.key(position)) ?? tokens.key(position));
  const part = wholeNumber(word, at);
  return part && CARDINAL_OF.has(tokens.key(part.next - 1)) ? asReading(part) : undefined;
};

/** One digit in words. "Oh" counts, so the caller must know that digits are meant. */
export function digitAt(tokens: Tokens, at: number): string | undefined {
  const key = tokens.key(at);
  const value = /^(?:oh?|nought)$/.test(key) ? 0n : VALUES.get(key);
  return value !== undefined && value < 10n ? String(value) : undefined;
}

/** The second half of a year or a time: "oh five" or 10 to 99. */
export const readPair: Grammar = (tokens, at) => {
  const ones = digitAt(tokens, at) === "0" ? digitAt(tokens, at + 1) : undefined;
  if (ones) return { text: `0${ones}`, next: at + 2 };
  const pair = readBelowHundred(tokens, at);
  return pair?.text.length === 2 && !isMultiplier(tokens.key(pair.next)) ? pair : undefined;
};

export function isMultiplier(key: string): boolean {
  return key === "hundred" || MULTIPLIERS.has(key);
}

export function isNumberWord(key: string): boolean {
  return VALUES.has(key) || isMultiplier(key);
}
