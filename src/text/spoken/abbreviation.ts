import {
  isAnswerNo,
  isNumbered,
  NUMBER_LABELS,
  SHORT_FORMS,
  sentenceEndsAt,
  TITLES,
} from "../lexicon/abbreviations.ts";
import { FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { keepFullStop } from "./full-stop.ts";
import { anyOf, END, type Rule, re, rule } from "./rule.ts";

/** Titles that are no English word, so they count in lower case and without a full stop. */
const PLAIN_TITLES = /^(?:mr|mrs|dr|prof|sgt|capt|lt)$/;
const SLASHED: Readonly<Record<string, string>> = {
  "w/": "with",
  "w/o": "without",
  "c/o": "care of",
  "n/a": "not applicable",
  "and/or": "and or",
};

export const ABBREVIATION_RULES: Rule[] = [
  rule(
    re`(${anyOf(TITLES.keys())})${END}(?!['’])(\.?)`,
    ([written, title, stop], context) => {
      const key = title.toLowerCase();
      const nameFollows = /^ ?\p{Lu}/u.test(context.after) && !sentenceEndsAt(context.after, 0);
      const isWritten = /^[A-Z][a-z]/.test(title) && (stop !== "" || /^(?:ms|st|mt)$/.test(key));
      const counts = PLAIN_TITLES.test(key)
        ? title !== "DR" && title !== "LT"
        : isWritten && nameFollows;
      // In text without capitals: "mt. fuji", but not "main st. is closed".
      const next = /^ (\p{Ll}+)/u.exec(context.after)?.[1];
      const isLowerCase = /^(?:st|mt|ms)\.$/.test(written) && next && !FUNCTION_WORDS.has(next);
      const words = TITLES.get(key);
      return (counts || isLowerCase) && words ? keepFullStop(words, written, context) : undefined;
    },
    "i",
  ),
  rule(
    re`(${anyOf(NUMBER_LABELS.keys())})(?:\.|(?<=apt|ste|ext|vol))(?= ?#?\d)`,
    ([, label], { before, after }) =>
      /^no$/i.test(label) && isAnswerNo(before, after)
        ? undefined
        : NUMBER_LABELS.get(label.toLowerCase()),
    "i",
  ),
  rule(
    re`no\.(?= (?:is|was|and)\b|:)`,
    (_, { before }) => (isNumbered(before) ? "number" : undefined),
    "i",
  ),
  rule(re`(?<![\p{L}\d] ?\d )c\.(?= ?\d{3,4}${END})`, () => "circa"),
  rule(
    re`(${anyOf(SHORT_FORMS.keys())})${END}\.?`,
    ([written, form], context) => {
      const words = SHORT_FORMS.get(form.toLowerCase());
      if (!words || /^(?:CF|SR|JR|AVG|VS|PLS|AMT|CMD|LG)$/.test(form)) return undefined;
      return /^(?:e\.g|i\.e|vs|cf)$/i.test(form) ? words : keepFullStop(words, written, context);
    },
    "i",
  ),
  rule(re`(?:\p{Lu}\.){1,6}\p{Lu}${END}\.?`, ([written], context) =>
    keepFullStop(written.replaceAll(".", ""), written, context),
  ),
  rule(`${anyOf(Object.keys(SLASHED))}${END}`, ([form]) => SLASHED[form.toLowerCase()], "i"),
  rule(`tv${END}`, () => "TV"),
];
