import { capitalised } from "../../../text/capitalised.ts";
import { MONTHS } from "../../../text/lexicon/calendar.ts";
import { ordinalSuffix } from "../../../text/lexicon/numbers.ts";
import { readAmount } from "../../../text/written/amount.ts";
import { readCardinal, readOrdinal } from "../../../text/written/cardinal.ts";
import { layOutDigits, readDigits } from "../../../text/written/digit-string.ts";
import { longest, type Reading, Tokens } from "../../../text/written/tokens.ts";
import type { Word } from "../recogniser.ts";
import { type ClassHint, type HintClass, isHintClass } from "../steering/class-hints.ts";
import { regroup } from "./regroup.ts";

/** With `isCued`, the hint's other words are there, so even one character is of the class. */
type WriteClass = (tokens: Tokens, at: number, isCued: boolean) => Reading | undefined;
type ReadPart = (tokens: Tokens, at: number) => Reading | undefined;

const STREET = /^(?:street|st|road|rd|avenue|ave|lane|drive|boulevard|way|terrace|place|court)$/;
const CANADIAN_OR_BRITISH = /^(?:[A-Z]\d[A-Z]\d[A-Z]\d|[A-Z]{1,2}\d[A-Z\d]?\d[A-Z]{2})$/;

const digitsPart: ReadPart = (tokens, at) => {
  const key = tokens.key(at);
  const isFigures = /^\d+(?:[,.]\d+)*$/.test(key) && !/^\d+\.\d+$/.test(key);
  if (isFigures) return { text: key.replace(/\D/g, ""), next: at + 1 };
  return longest(readDigits(tokens, at, true), readCardinal(tokens, at));
};

const lettersPart: ReadPart = (tokens, at) => {
  const [key, text] = [tokens.key(at), tokens.text(at)];
  if (key === "double" && /^[a-z]$/.test(tokens.key(at + 1))) {
    return {
      text: tokens
        .key(at + 1)
        .toUpperCase()
        .repeat(2),
      next: at + 2,
    };
  }
  const isSpelt = /^(?:[a-z]|[A-Z]+|(?:[a-zA-Z]\.)+[a-zA-Z]\.?)$/.test(text) && text !== "OK";
  return isSpelt && !isOneLetterWord(tokens, at)
    ? { text: key.toUpperCase(), next: at + 1 }
    : undefined;
};

const mixedPart: ReadPart = (tokens, at) =>
  lettersPart(tokens, at) ??
  (/^(?=.*\d)(?=.*[A-Z])[A-Z\d]+$/.test(tokens.text(at))
    ? { text: tokens.text(at), next: at + 1 }
    : tokens.key(at) === "a"
      ? undefined
      : digitsPart(tokens, at));

/** The article of "it's a B-52", and the pronoun of "plan B, I think". */
function isOneLetterWord(tokens: Tokens, at: number): boolean {
  if (!/^[ai]$/.test(tokens.key(at)) || tokens.isPause(at + 1)) return false;
  const isLetter = (place: number) => /^[a-z]$/.test(tokens.key(place));
  if (tokens.text(at) === "a" && /^[A-Z\d]/.test(tokens.text(at + 1))) return true;
  if (isLetter(at + 1)) return tokens.skip(at, "i a") !== undefined && !isLetter(at + 2);
  return !isLetter(at - 1) && tokens.key(at - 1) !== "-" && !digitsPart(tokens, at + 1);
}

/** Parts in a row, whatever marks a model has put between them. */
function sequence(tokens: Tokens, at: number, read: ReadPart): Reading | undefined {
  let whole: Reading | undefined;
  for (let part = read(tokens, at); part; ) {
    whole = { text: (whole?.text ?? "") + part.text, next: part.next };
    part = read(tokens, part.next + (/^[-,.)]$/.test(tokens.key(part.next)) ? 1 : 0));
  }
  // "Oh, one more thing"
  return tokens.key(at) === "oh" && (whole?.text.length ?? 0) < 3 ? undefined : whole;
}

/** A sequence of these parts, as `write` gives it, if it does. */
function sequenceOf(
  read: ReadPart,
  write: (text: string, isCued: boolean) => string | false,
): WriteClass {
  return (tokens, at, isCued) => {
    const found = sequence(tokens, at, read);
    const text = found && write(found.text, isCued);
    return found && text ? { text, next: found.next } : undefined;
  };
}

const several = (text: string, isCued: boolean) => (isCued || text.length > 1) && text;

const ordinal: WriteClass = (tokens, at) => {
  const isDuration = tokens.key(at) === "second" && /^(?:a|one|per)$/.test(tokens.key(at - 1));
  const found = tokens.key(at) === "a" || isDuration ? undefined : readOrdinal(tokens, at);
  return found && { ...found, text: found.text + ordinalSuffix(found.text) };
};

const localPhone = sequenceOf(
  digitsPart,
  (digits) => /^(?:\d{7}|1?\d{10})$/.test(digits) && layOutDigits(digits),
);
const internationalPhone = sequenceOf(
  digitsPart,
  (digits) =>
    /^\d{8,15}$/.test(digits) && `+${/^1\d{10}$/.test(digits) ? layOutDigits(digits) : digits}`,
);

/** Money and percentages need none: they are written so without a hint. */
const WRITERS: Partial<Record<HintClass, WriteClass>> = {
  $OOV_NUMERIC_SEQUENCE: sequenceOf(digitsPart, several),
  $OOV_ALPHA_SEQUENCE: sequenceOf(lettersPart, several),
  $OOV_ALPHA_NUMERIC_SEQUENCE: sequenceOf(mixedPart, several),
  $FULLPHONENUM: (tokens, at, isCued) =>
    /^(?:plus|\+)$/.test(tokens.key(at))
      ? internationalPhone(tokens, at + 1, isCued)
      : localPhone(tokens, at + (tokens.key(at) === "(" ? 1 : 0), isCued),
  $POSTALCODE: sequenceOf(mixedPart, (code) =>
    /^\d{5}(?:\d{4})?$/.test(code)
      ? code.replace(/(?<=^\d{5})(?=\d)/, "-")
      : CANADIAN_OR_BRITISH.test(code) && code.replace(/(?=...$)/, " "),
  ),
  $ADDRESSNUM(tokens, at, isCued) {
    const found = sequence(tokens, at, digitsPart);
    if (!found || found.text.length > 6) return undefined;
    const hasStreet = [0, 1, 2, 3].some((on) => STREET.test(tokens.key(found.next + on)));
    return isCued || hasStreet ? found : undefined;
  },
  $OOV_CLASS_ORDINAL: ordinal,
  $DAY: ordinal,
  $OOV_CLASS_NUMERIC: (tokens, at) => readAmount(tokens, at),
  $MONTH(tokens, at, isCued) {
    const key = tokens.key(at);
    const isMonth = MONTHS.includes(key) && (isCued || !/^(?:may|march|august)$/.test(key));
    return isMonth ? { text: capitalised(key), next: at + 1 } : undefined;
  },
  $TIME(tokens, at) {
    const inFigures = { text: tokens.key(at).replace(/(?<=^\d\d?)\.(?=\d\d$)/, ""), next: at + 1 };
    const said = sequence(tokens, at, (_, place) => readDigits(tokens, place, true));
    const { text, next } = said ?? inFigures;
    const [, hour, minute] = /^([01]?\d|2[0-3])([0-5]\d)$/.exec(text) ?? [];
    const isAmount = tokens.key(at - 1) === "$" || tokens.key(next - 1) === "hundred";
    return hour && !isAmount ? { text: `${hour}:${minute}`, next } : undefined;
  },
};

/** Writes what the hints describe as their classes are written: "ABC" for "A, B, C". */
export function withHintedClasses(words: readonly Word[], hints: readonly ClassHint[]): Word[] {
  if (hints.length === 0) return [...words];
  const tokens = new Tokens(words.map(({ text }) => text.trim()));
  const spans: Span[] = [];
  for (let at = 0; at < tokens.all.length; ) {
    const match = longest(...hints.map((hint) => matchAt(tokens, at, hint)));
    spans.push(...(match?.spans ?? []));
    // The end of a number that is too long for a class is not of that class either.
    at = match?.next ?? sequence(tokens, at, digitsPart)?.next ?? at + 1;
  }
  const written = [...words];
  for (const { at, next, text } of spans.reverse()) {
    const [from, last] = [tokens.all[at].word, tokens.all[next - 1].word];
    const marksOf = (word: number, isOutside: (place: number) => boolean) =>
      tokens.all.flatMap((token, place) =>
        token.word === word && isOutside(place) ? token.text : [],
      );
    const before = marksOf(from, (place) => place < at).join("");
    const after = marksOf(last, (place) => place >= next).join("");
    // A part of a word, such as the "B" of "B-movie", stays in it.
    if (/[\p{L}\d]/u.test(before + after)) continue;
    const ending =
      after || (last === words.length - 1 && words[last].text.endsWith(".") ? "." : "");
    const heard = words.slice(from, last + 1);
    written.splice(from, heard.length, ...regroup(heard, ` ${before}${text}${ending}`));
  }
  return written;
}

interface Span extends Reading {
  readonly at: number;
}

function matchAt(tokens: Tokens, start: number, hint: ClassHint) {
  const spans: Span[] = [];
  let at = start;
  for (const [index, part] of hint.entries()) {
    if (index > 0 && /^[,:]$/.test(tokens.key(at))) at++;
    if (isHintClass(part)) {
      const found = WRITERS[part]?.(tokens, at, hint.length > 1);
      if (!found) return undefined;
      spans.push({ ...found, at });
      at = found.next;
    } else if (tokens.key(at++) !== part.toLowerCase().replace("’", "'")) return undefined;
  }
  return { text: "", next: at, spans };
}
