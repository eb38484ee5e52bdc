/** The text around a match, cut short so that a rule costs the same anywhere in a long text. */
export interface Context {
  readonly before: string;
  readonly after: string;
}

/** One written form. Any repeat in `pattern` that spans several words or marks must be bounded. */
export interface Rule {
  readonly pattern: RegExp;
  /** The spoken form, or undefined to let a later rule try. */
  speak(groups: string[], context: Context): string | undefined;
}

/** `groups[0]` is the whole match. */
export function rule(source: string, speak: Rule["speak"], flags = ""): Rule {
  return { pattern: new RegExp(source, `uy${flags}`), speak };
}

/** Writes a pattern without doubling its backslashes. */
export const re = String.raw;

/** A pattern for any of the strings, longest first. */
export function anyOf(strings: Iterable<string>): string {
  const escaped = [...strings]
    .sort((a, b) => b.length - a.length)
    .map((string) => string.replace(/[.*+?^${}()|[\]\\/]/g, "\\$&"));
  return `(?:${escaped.join("|")})`;
}

/** Joins the parts that are there. */
export function say(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** No letter or digit follows, and the match is not the head of a longer number. */
export const END = re`(?![\p{L}\d]|(?<=\d)[.,:]\d)`;
/** No letter or digit comes before. */
export const START = re`(?<![\p{L}\d])`;
/** A space, also of the kinds that typesetting puts between a number and its unit. */
export const SPACE = re`[ \u00a0\u2009\u202f]`;
export const INTEGER = re`(?:[1-9]\d{0,2}(?:,\d{3}){1,8}(?!\d)|\d{1,27}(?!\d))`;
export const UNSIGNED = re`(?:${INTEGER}(?:\.\d+)?|(?<![\p{L}\d.])\.\d+)`;
/** A dash is a sign only at the start of a word. */
export const SIGN = re`(?:(?<![^\s(\[=:~])[-−+])`;
export const NUMBER = `${SIGN}?${UNSIGNED}`;
export const DASH = `(?:[-–]|${SPACE}[-–]${SPACE})`;
