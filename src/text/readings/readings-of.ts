import { capitalised } from "../capitalised.ts";
import { splitSentences } from "../sentences.ts";
import { readByRules } from "../spoken/read-by-rules.ts";
import { anyOf, type Rule, re, rule, SPACE, START } from "../spoken/rule.ts";
import { dateRules, shortDateRule, timeRules } from "./calendar-rules.ts";
import type { Grammar } from "./grammar.ts";
import { ordinalRules, plainNumberRules, romanRules, telephoneRules } from "./number-rules.ts";
import { Numerals } from "./numerals.ts";
import { quantityRules } from "./quantity-rules.ts";
import type { Reader, Readings } from "./reader.ts";

const LABEL = re`[\p{L}\d][\p{L}\d_+-]{0,62}`;
const HOST = re`${LABEL}(?:\.${LABEL}){0,6}\.[a-z]{2,12}`;
const ADDRESS = re`${LABEL}(?:\.${LABEL}){0,6}@${HOST}|(?:https?://|(?=www\.))${HOST}(?:/${LABEL}){0,9}`;
/** "J." or "U.E.", before the last full stop. */
const INITIALS = /(?<!\p{L})\p{Lu}$/u;

function wordRules(numerals: Numerals): Rule[] {
  const { signs, titles, abbreviations } = numerals.grammar;
  const sayAddress = ([address]: string[]) =>
    address
      .replace(/^https?:\/\//, "")
      .replace(/[.@/_+-]/g, (sign) => ` ${signs[sign as "."]} `)
      .replace(/\d{1,40}/g, (digits) => ` ${numerals.group(digits, 2)} `)
      .replace(/ +/g, " ")
      .trim();
  // "z. B." is also written "z.B.", and begins a sentence as "Z. B.".
  const spellings = new Map(
    Object.entries({ ...titles, ...abbreviations }).flatMap(([short, full]) => {
      const forms = short.length > 2 ? [capitalised(short), short] : [short];
      if (/\. /.test(short)) forms.push(short.toLowerCase());
      const entry = { full, mayEnd: short in abbreviations && short.endsWith(".") };
      return forms
        .flatMap((form) => [form, form.replaceAll(" ", "")])
        .map((form) => [form, entry] as const);
    }),
  );
  return [
    rule(`${START}(?:${ADDRESS})`, sayAddress),
    rule(
      re`(?<![\p{L}.'’])${anyOf(spellings.keys())}(?:(?<=[.º°])|(?![\p{L}'’]))`,
      ([short], { after }) => {
        const entry = spellings.get(short);
        return entry && entry.full + (entry.mayEnd ? numerals.fullStop(after) : "");
      },
    ),
    rule(
      re`[+=×&§‰@]|(?<=\d${SPACE}?)x(?=${SPACE}?\d)`,
      ([sign]) => signs[sign.replace("x", "×") as "+"],
    ),
  ];
}

function readerOf(numerals: Numerals): Reader {
  // The first rule that gives an answer wins, so the more specific forms come first.
  const [address, ...words] = wordRules(numerals);
  const rules = [
    address,
    ...telephoneRules(numerals),
    ...timeRules(numerals),
    ...dateRules(numerals),
    ...ordinalRules(numerals),
    ...quantityRules(numerals),
    shortDateRule(numerals),
    ...plainNumberRules(numerals),
    ...words,
    ...romanRules(numerals),
  ];
  const read = (text: string) => readByRules(rules, text);
  return {
    read,
    splitSentences(text) {
      const spoken = new Set<number>();
      for (const token of read(text)) {
        if (/\.\P{L}*$/u.test(token.text)) spoken.add(text.lastIndexOf(".", token.end - 1));
      }
      return splitSentences(
        text,
        (_, at) =>
          spoken.has(at) &&
          !INITIALS.test(text.slice(Math.max(0, at - 2), at)) &&
          !/^\s+\p{Ll}/u.test(text.slice(at + 1, at + 4)),
      );
    },
  };
}

/** The readers of a language, by the shared rules. */
export function readingsOf(language: string, grammar: Grammar): Readings {
  const readers = new Map<string | undefined, Reader>();
  return {
    readerFor(languageCode) {
      const region = /^\w+?[-_]([a-z]{2}|\d{3})(?![a-z\d])/i.exec(languageCode.trim())?.[1];
      const locale = new Intl.Locale(language, { region });
      const reader = readers.get(locale.region) ?? readerOf(new Numerals(grammar, locale));
      // A caller can name any region, so only the latest few are kept.
      if (readers.size > 8) readers.clear();
      readers.set(locale.region, reader);
      return reader;
    },
  };
}
