import { cardinalWords, ordinalWords, yearWords } from "./number-words.ts";
import { END, type Rule, re, rule } from "./rule.ts";

const NUMERAL = /^M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})$/;
// biome-ignore format: a table
const VALUES: Readonly<Record<string, number>> = { I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 };

const COUNTED =
  /\b(chapter|part|act|scene|book|volume|vol\.|section|article|title|appendix|phase|stage|type|class|level|grade|tier|episode|series|mark|war|bowl|vatican|apollo|rocky|fantasy) $/i;
const MONARCHS =
  /\b(?:Henry|Edward|George|Charles|James|William|Richard|Elizabeth|Mary|Louis|Philip|Frederick|Napoleon|Alexander|Nicholas|Peter|Catherine|Ivan|John|Paul|Pius|Leo|Benedict|Gregory|Ramesses) $/;
const TITLED =
  /\b(?:King|Queen|Pope|Emperor|Empress|Tsar|Prince|Pharaoh)(?: \p{Lu}\p{Ll}+){1,2} $/u;

export function romanValue(numeral: string): number | undefined {
  if (numeral === "" || !NUMERAL.test(numeral)) return undefined;
  const values = [...numeral].map((letter) => VALUES[letter]);
  return values.reduce((sum, value, at) => sum + (value < values[at + 1] ? -value : value), 0);
}

export const ROMAN_RULES: Rule[] = [
  rule(re`WW(II?)${END}`, ([, numeral]) => `World War ${cardinalWords(numeral.length)}`),
  rule(re`[ivx]{2,7}${END}`, ([numeral], { before }) => {
    const value = romanValue(numeral.toUpperCase());
    return value && COUNTED.test(before) ? cardinalWords(value) : undefined;
  }),
  rule(re`[IVXLCDM]{1,15}${END}(?!['’](?:m|d|ll|ve)|-\p{Ll})`, ([numeral], { before, after }) => {
    const value = romanValue(numeral);
    if (value === undefined || /^[LCDM]$/.test(numeral)) return undefined;
    const label = COUNTED.exec(before)?.[1];
    // "The part I like" and "told Mary I would" hold the pronoun.
    const mayBePronoun = numeral === "I" && /^ (?!of\b)\p{Ll}/u.test(after);
    if (label) return mayBePronoun && !/^[A-Z]/.test(label) ? undefined : cardinalWords(value);
    // Shorter ones are words and initials too: MIX, DC, XL.
    if (value >= 40) return numeral.length > 4 ? yearWords(String(value)) : undefined;
    if (/^ [Cc]entury/.test(after)) return ordinalWords(value);
    if (TITLED.test(before)) return `the ${ordinalWords(value)}`;
    const isInitial = numeral.length === 1 && /^\. \p{Lu}/u.test(after);
    if (MONARCHS.test(before) && !mayBePronoun && !isInitial) return `the ${ordinalWords(value)}`;
    if (/^(?:.|IV|XX|XXX)$/.test(numeral)) return undefined;
    const followsFullName = /\p{Lu}\p{L}*\.? \p{Lu}\p{Ll}+ $/u.test(before) && value < 4;
    return followsFullName ? `the ${ordinalWords(value)}` : cardinalWords(value);
  }),
];
