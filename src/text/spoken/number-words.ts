import { ordinalName, SCALES, SMALL_NUMBERS, TENS } from "../lexicon/numbers.ts";

const MAX_NAMED_DIGITS = 3 * (SCALES.length + 1);

function belowThousand(value: number): string[] {
  if (value === 0) return [];
  if (value < 20) return [SMALL_NUMBERS[value]];
  if (value < 100) return [TENS[Math.floor(value / 10) - 2], ...belowThousand(value % 10)];
  return [SMALL_NUMBERS[Math.floor(value / 100)], "hundred", ...belowThousand(value % 100)];
}

/** Each digit on its own: "zero zero four". Other characters are skipped. */
export function digitWords(digits: string): string {
  return (digits.match(/\d/g) ?? []).map((digit) => SMALL_NUMBERS[Number(digit)]).join(" ");
}

function plainWords(written: string | number): string {
  const digits = String(written).replaceAll(",", "");
  if (digits.length > MAX_NAMED_DIGITS) return digitWords(digits);
  const words: string[] = [];
  for (let end = digits.length, scale = -1; end > 0; end -= 3, scale++) {
    const group = belowThousand(Number(digits.slice(Math.max(0, end - 3), end)));
    if (group.length > 0) words.unshift(...group, ...(scale < 0 ? [] : [SCALES[scale]]));
  }
  return words.join(" ") || "zero";
}

/** A whole number, with or without commas: "two thousand one hundred and five". */
export function cardinalWords(written: string | number): string {
  return plainWords(written).replace(
    /(hundred|thousand) (?!.*(?:hundred|thousand|illion))/,
    "$1 and ",
  );
}

export function ordinalWords(written: string | number): string {
  return plainWords(written).replace(/\b\w+$/, ordinalName);
}

/** A number that may have a sign and a decimal point. */
export function numberWords(written: string): string {
  const [whole, fraction] = written.replace(/^[-−+]/, "").split(".");
  const sign = /^[-−]/.test(written) ? "minus" : written.startsWith("+") && "plus";
  const words = [sign, whole && cardinalWords(whole), fraction && `point ${digitWords(fraction)}`];
  return words.filter(Boolean).join(" ");
}

/** A number with the form of the noun that agrees with it. */
export function countWords(written: string, singular: string, plural: string): string {
  return `${numberWords(written)} ${/^[-−+]?1$/.test(written) ? singular : plural}`;
}

/** The second half of a year or a time: "oh five", "forty two". */
export function pairWords(pair: string): string {
  return pair.startsWith("0") ? `oh ${digitWords(pair[1])}` : cardinalWords(pair);
}

/** In pairs, as years and house numbers are read: "nineteen oh five", "three forty". */
export function yearWords(digits: string): string {
  if (digits.length === 2) return pairWords(digits);
  if (digits.length < 3 || digits.length > 4 || /^\d00\d$/.test(digits)) {
    return plainWords(digits);
  }
  const tail = digits.slice(-2);
  return `${cardinalWords(digits.slice(0, -2))} ${tail === "00" ? "hundred" : pairWords(tail)}`;
}

/** "eighty" gives "eighties", and "six" gives "sixes". */
export function pluralWords(words: string): string {
  return `${words.replace(/y$/, "ie").replace(/x$/, "xe")}s`;
}
