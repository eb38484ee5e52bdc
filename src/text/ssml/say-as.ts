import { normalise } from "../normalise.ts";
import { numericDateWords } from "../spoken/date.ts";
import { fractionWords } from "../spoken/number.ts";
import { digitWords, numberWords, ordinalWords } from "../spoken/number-words.ts";
import { romanValue } from "../spoken/roman.ts";
import { telephoneWords } from "../spoken/telephone.ts";
import { badValue } from "./ssml-error.ts";

/** Gives undefined where the text is not of its kind. */
type Reader = (text: string, format?: string) => string | undefined;

const DATE_FORMATS = ["mdy", "dmy", "ymd", "md", "dm", "ym", "my", "d", "m", "y"];

/** The commas keep a voice from reading "A" as the article. */
const spell: Reader = (text) =>
  [...text.replace(/\s/g, "")]
    .map((character) => digitWords(character) || character.toUpperCase())
    .join(", ");

function wholeNumber(text: string): string | undefined {
  return /^\d[\d,]*$/.test(text) ? text : romanValue(text.toUpperCase())?.toString();
}

const cardinal: Reader = (text) => {
  const number = /^[-+]?\d[\d,]*(?:\.\d+)?$/.test(text) ? text : wholeNumber(text);
  return number && numberWords(number);
};

const ordinal: Reader = (text) => {
  const number = wholeNumber(text.replace(/(?<=\d)(?:st|nd|rd|th|\.)$/, ""));
  return number && ordinalWords(number);
};

const date: Reader = (text, format) => {
  // Google writes a letter for each digit, as in yyyymmdd.
  const order = format
    ?.toLowerCase()
    .replace(/[^a-z]/g, "")
    .replace(/(.)\1+/g, "$1");
  if (order !== undefined && !DATE_FORMATS.includes(order)) {
    throw badValue("format", format ?? "", DATE_FORMATS.join(", "));
  }
  return numericDateWords(text, order ?? (/^\d{3,4}$/.test(text) ? "y" : undefined));
};

const fraction: Reader = (text) => {
  const [, whole, top, bottom] = /^(?:(\d+)[ +])?(\d+)\/(\d+)$/.exec(text) ?? [];
  return top && fractionWords(top, bottom, whole);
};

const digits: Reader = (text) => text.replace(/\d+/g, (run) => ` ${digitWords(run)} `).trim();

const READERS: Readonly<Record<string, Reader>> = {
  characters: spell,
  "spell-out": spell,
  verbatim: spell,
  letters: spell,
  alphanumeric: spell,
  digits,
  number_digit: digits,
  cardinal,
  number: cardinal,
  ordinal,
  fraction,
  date,
  telephone: (text) => telephoneWords(text.replace(/^(\d{3})(\d{3})(\d{4})$/, "$1-$2-$3")),
  time: normalise,
  currency: normalise,
  unit: normalise,
  address: normalise,
  duration: normalise,
  name: normalise,
  interjection: normalise,
  expletive: () => "beep",
  bleep: () => "beep",
};

/** The words for a `<say-as>`. Text that is not of the named kind is read as usual, as SSML asks. */
export function sayAs(text: string, interpretAs: string, format?: string): string {
  if (!Object.hasOwn(READERS, interpretAs)) {
    throw badValue("interpret-as", interpretAs, Object.keys(READERS).join(", "));
  }
  return READERS[interpretAs](text, format) || text;
}
