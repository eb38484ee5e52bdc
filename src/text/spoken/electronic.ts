import { ADDRESS_MARKS, TOP_LEVEL_DOMAINS } from "../lexicon/web.ts";
import { digitWords } from "./number-words.ts";
import { anyOf, END, type Rule, re, rule, START } from "./rule.ts";

const LABEL = re`[\p{L}\d][\p{L}\d\-]{0,62}`;
/** It does not end in a mark, which would belong to the sentence. */
const PATH = re`[\p{L}\d\/._~%+&=?#:@\-]{0,400}[\p{L}\d\/]`;
const TAIL = re`(?::\d{2,5})?(?:\/(?:${PATH})?)?`;
const FILE_KINDS = `pdf txt csv tsv json yaml yml toml ini env log md html css xml doc docx xls xlsx
  pptx png jpg jpeg gif svg wav mp3 mp4 mov zip tar gz exe dll sh js jsx ts tsx py rb rs cpp java sql`.split(
  /\s+/,
);

/** Capitals make a voice spell: for "www", "html" and country codes, which are not words. */
function letterWords(letters: string, before: string): string {
  const isCountry = letters.length === 2 && before.endsWith(".") && letters !== "co";
  return isCountry || /^[^aeiouy]{3,5}$/.test(letters) ? letters.toUpperCase() : letters;
}

function addressWords([address]: string[]): string {
  return [...address.matchAll(/(\p{L}+)|(\d+)|./gu)]
    .map(({ 0: mark, 1: letters, 2: digits, index }) => {
      if (digits) return digitWords(digits);
      if (!letters) return ADDRESS_MARKS[mark];
      const isLocal = address.includes("@", index);
      return letterWords(letters, isLocal ? "" : address.slice(0, index));
    })
    .join(" ");
}

export const ELECTRONIC_RULES: Rule[] = [
  rule(re`[\p{L}\d][\p{L}\d._%+&\-]{0,63}@${LABEL}(?:\.${LABEL}){1,6}${TAIL}`, addressWords),
  rule(re`(?:[a-z]{2,8}:\/\/|www\.)${PATH}`, addressWords, "i"),
  // Only a lower-case ending counts, since "home.It was" is a missing space.
  rule(
    re`(?:${LABEL}\.){1,6}(?:${anyOf([...TOP_LEVEL_DOMAINS, ...FILE_KINDS])}|COM|ORG|NET)(?:\.[a-z]{2,3})?${END}${TAIL}`,
    (groups) => (/^[\d.]+in$/.test(groups[0]) ? undefined : addressWords(groups)),
  ),
  rule(re`(?:${LABEL}\.){1,6}[a-z]{2,6}\/${PATH}`, (groups) =>
    /^\p{L}{2}/u.test(groups[0]) ? addressWords(groups) : undefined,
  ),
  rule(re`\d{1,3}(?:\.\d{1,3}){3}(?::\d{2,5})?${END}`, addressWords),
  rule(re`(?<!\S)\.${anyOf(FILE_KINDS)}${END}`, addressWords),
  rule(re`${START}@\p{L}[\p{L}\d_]{0,30}`, addressWords),
];
