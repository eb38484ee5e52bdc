import { numberWords } from "./number-words.ts";
import { anyOf, END, type Rule, re, rule } from "./rule.ts";

// biome-ignore format: a table
const NAMES: Readonly<Record<string, string>> = {
  "&": "and", "%": "percent", "@": "at", "+": "plus", "=": "equals", "×": "times", "÷": "divided by",
  "±": "plus or minus", "−": "minus", "°": "degrees", "²": "squared", "³": "cubed", "§": "section",
  "©": "copyright", "№": "number", $: "dollar", "€": "euro", "£": "pound", "¥": "yen", "₹": "rupee",
  "¢": "cents", "‰": "per mille", "¶": "paragraph", "√": "the square root of", "∞": "infinity",
  "∑": "the sum of", "∫": "the integral of", "∈": "in", "∝": "is proportional to", "∴": "therefore",
  "∠": "angle", "∆": "delta", "↑": "up", "↓": "down", "▲": "up", "▼": "down", "♯": "sharp",
  "♭": "flat", "⌘": "command", "⌥": "option", "⇧": "shift",
};

/** From alpha on, in Unicode's order, which has both forms of sigma. */
const GREEK_NAMES =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma
  sigma tau upsilon phi chi psi omega`.split(/\s+/);
const ALPHA = 0x3b1;

const PERIOD = "(?:second|minute|hour|day|night|week|month|year|person|serving|user)";
const KEY_CUE = /\b(?:press|dial|hit|tap|enter|type|then|by|the|or|marked|with|an?) $/i;

export const SYMBOL_RULES: Rule[] = [
  // A row of one symbol is decoration.
  rule(re`(${anyOf(Object.keys(NAMES))})\1{2,}`, ([row]) => row),
  rule(anyOf(Object.keys(NAMES)), ([symbol]) => NAMES[symbol]),
  rule(
    re`[α-ωΑ-Ω](?!\p{sc=Greek})`,
    ([letter]) => GREEK_NAMES[letter.toLowerCase().charCodeAt(0) - ALPHA],
  ),
  rule(re`~(?= ?[\-−]?[$€£]?\p{N})`, () => "about"),
  rule(re`#(?<=\b[A-G]#)`, () => "sharp"),
  rule(re`#(?=\d| of\b)`, () => "number"),
  rule(re`(?<!\S)#(?=\p{L})`, () => "hashtag"),
  rule(re`[#*](?![#*])`, ([key], { before, after }) => {
    if (!KEY_CUE.test(before) || /^ [b-z]\b/.test(after)) return undefined;
    return key === "#" ? "pound" : "star";
  }),
  rule(re`(?<=[\p{L}\d)])\^2(?!\d)`, () => "squared"),
  rule(re`(?<=[\p{L}\d)])(?:\^|\*\*)(?=[\-(]?[\p{L}\d])`, () => "to the power of"),
  rule(re`(?<=\d ?)[*·](?= ?[\d(])|(?<=[\p{L}\d)] )\*(?= [\p{L}\d(])`, () => "times"),
  rule(re`(?<=[\p{L}\d)])\*(?=[\p{L}\d(])`, () => "times"),
  rule(
    re`(?<=\S)⁻?[⁰¹²³⁴-⁹]+`,
    ([power]) => `to the power of ${numberWords(power.normalize("NFKC"))}`,
  ),
  rule(re`(?<=[\p{L}\d)] )[\-–](?= [\p{L}\d(])`, (_, { before, after }) =>
    /^[^,;:]{1,12}=|^ \d+ ?[+*×]/.test(after) || /=[^,;:]{1,12}$/.test(before)
      ? "minus"
      : undefined,
  ),
  // A grade or a blood group, but not the "A-" of "A- and B-list".
  rule(re`(?<=\b(?:[A-DO]|AB))[\-–](?=[ ,.;)]|$)(?! (?:and|or) \p{Lu}-\p{L})`, () => "minus"),
  rule(re`(?<=\b(?:\d{1,3}|n))!(?= ?[=×*\/]| equals| is \d)`, () => "factorial"),
  rule(re`(?<=\p{L})\/(?=${PERIOD}${END})`, (_, { before }) =>
    /\d[^.,;]{0,24}$/.test(before) ? "per" : undefined,
  ),
  rule(re`(?<=[\p{L}\d)] )\/(?= [\p{L}\d(])`, (_, { before, after }) =>
    (/\d $/.test(before) && /^ \d/.test(after)) || before.includes("=") ? "divided by" : "slash",
  ),
  rule(re`(?<=[\p{L}\d)%°] ?)\/(?= ?[\p{L}\d($€£])`, () => "slash"),
  rule(re`(?<=[\p{L}\d:])\\(?=[\p{L}\d])`, () => "backslash"),
  rule(re`[★⭐](?:\ufe0f?[★⭐]){0,9}`, ([stars], { before }) => {
    if (/\d ?$/.test(before)) return "stars";
    const count = stars.replaceAll("\ufe0f", "").length;
    return count > 1 ? `${numberWords(String(count))} stars` : undefined;
  }),
];
