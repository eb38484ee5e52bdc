import { FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { ADDRESS_MARKS, TOP_LEVEL_DOMAINS } from "../lexicon/web.ts";
import { readDigits } from "./digit-string.ts";
import type { Grammar, Reading, Tokens } from "./tokens.ts";

/** Bounds on the search, above what anyone dictates. */
const MAX_ATOMS = 40;
const MAX_LABELS = 10;

const MARKS = new Map([
  ...Object.entries(ADDRESS_MARKS).map(([mark, name]) => [name, mark] as const),
  ["hyphen", "-"],
]);
const MAIL_HOSTS = /^(?:gmail|outlook|hotmail|yahoo|icloud|aol|proton(?:mail)?|live|msn)\./;
/** Words after which "jo at example dot com" is an address and not a place. */
const MAIL_CUES = /^(?:|e?mail|address|is|to|at|contact|cc|from|:)$/;
const BEFORE_PLACE = /^(?:look|looking|works?|working|online|available|found|more|site|website)$/;

function isLetter(key: string): boolean {
  return /^[a-z]$/.test(key);
}

/** Spelled letters and digits around at most one word: "g mail", "a b three", "jo ninety nine". */
function readLabel(tokens: Tokens, at: number): Reading | undefined {
  let text = "";
  let next = at;
  let hasWord = false;
  while (next < at + MAX_ATOMS) {
    const key = tokens.key(next);
    const digits = /^oh?$/.test(key) ? undefined : readDigits(tokens, next, true);
    const isWord = !digits && key.length > 1;
    // A word may follow one spelled letter, but not an article. No letter follows a word.
    const fits = isWord ? /^[b-hj-z]?$/.test(text) && !MARKS.has(key) : digits || !hasWord;
    if (!fits || !/^[a-z\d][a-z\d.]*$/.test(key)) break;
    hasWord ||= isWord;
    text += digits?.text ?? key;
    next = digits?.next ?? next + 1;
  }
  return text ? { text, next } : undefined;
}

/** Labels joined by any of the marks, as each longer reading in turn. */
function readChain(tokens: Tokens, at: number, marks: string): Reading[] {
  const chain: Reading[] = [];
  let head = "";
  for (let label = readLabel(tokens, at); label && chain.length < MAX_LABELS; ) {
    chain.push({ text: head + label.text, next: label.next });
    const mark = MARKS.get(tokens.key(label.next));
    if (!mark || !marks.includes(mark)) break;
    head += label.text + mark;
    label = readLabel(tokens, label.next + 1);
  }
  return chain;
}

function readHost(tokens: Tokens, at: number): Reading | undefined {
  // "the dot com bubble"
  if (FUNCTION_WORDS.has(tokens.key(at)) && !isLetter(tokens.key(at + 1))) return undefined;
  return readChain(tokens, at, ".-").findLast(({ text, next }) => {
    const ending = /\.([a-z]{2,})$/.exec(text)?.[1] ?? "";
    const isSpelled = ending !== "" && ending.length <= 4 && isLetter(tokens.key(next - 1));
    // "a red dot in the corner"
    const isWord = FUNCTION_WORDS.has(tokens.key(next - 1)) && !tokens.isPause(next);
    return isSpelled || (TOP_LEVEL_DOMAINS.has(ending) && !isWord);
  });
}

function withPath(tokens: Tokens, host: Reading): Reading {
  const start = tokens.skip(host.next, "slash", "forward slash");
  const path = start && readChain(tokens, start, "/.-_").at(-1);
  return path ? { text: `${host.text}/${path.text}`, next: path.next } : host;
}

const webAddress: Grammar = (tokens, at) => {
  const afterSecure = tokens.skip(at, "h t t p s", "https");
  const afterScheme = afterSecure ?? tokens.skip(at, "h t t p", "http");
  const hostAt = afterScheme && tokens.skip(afterScheme, "colon slash slash", "colon double slash");
  const host = readHost(tokens, hostAt ?? at);
  if (!host) return undefined;
  const { text, next } = withPath(tokens, host);
  const scheme = hostAt ? (afterSecure ? "https://" : "http://") : "";
  return next > at + 1 ? { text: scheme + text, next } : undefined;
};

const mailAddress: Grammar = (tokens, at) => {
  const local = readChain(tokens, at, "._-+").at(-1);
  const host = local && tokens.key(local.next) === "at" && readHost(tokens, local.next + 1);
  if (!host || host.text.startsWith("www.")) return undefined;
  const isOneWord = local.text === tokens.key(at) && /^[a-z]{2,}$/.test(local.text);
  const isProse = FUNCTION_WORDS.has(local.text) || BEFORE_PLACE.test(local.text);
  const hasCue = MAIL_CUES.test(tokens.key(at - 1)) || MAIL_HOSTS.test(host.text);
  if (isOneWord && (isProse || !hasCue)) return undefined;
  return { text: `${local.text}@${host.text}`, next: host.next };
};

export const writeElectronic: Grammar = (tokens, at) =>
  mailAddress(tokens, at) ?? webAddress(tokens, at);
