import { anyOf, type Rule, re, rule } from "./rule.ts";

// biome-ignore format: a table
const NAMES: Readonly<Record<string, string>> = {
  "&": "and", "%": "percent", "@": "at", "+": "plus", "=": "equals", "×": "times", "÷": "divided by",
  "±": "plus or minus", "−": "minus", "≈": "approximately", "≠": "is not", "≤": "at most",
  "≥": "at least", "°": "degrees", "²": "squared", "³": "cubed", "§": "section", "©": "copyright",
  "№": "number", $: "dollar", "€": "euro", "£": "pound", "¥": "yen",
};

/** Read only before a number, since elsewhere they are markup. */
// biome-ignore format: a table
const BEFORE_NUMBER: Readonly<Record<string, string>> = {
  "#": "number", "~": "about", "<": "less than", ">": "greater than",
};

export const SYMBOL_RULES: Rule[] = [
  // A row of one symbol is decoration.
  rule(re`(${anyOf(Object.keys(NAMES))})\1{2,}`, ([row]) => row),
  rule(anyOf(Object.keys(NAMES)), ([symbol]) => NAMES[symbol]),
  rule(
    re`(?:[#~<]|(?<!\p{L})>)(?=[$€£]?\d)|(?<=\d )[<>](?= \d)`,
    ([symbol]) => BEFORE_NUMBER[symbol],
  ),
  rule(re`#(?<=\b[A-G]#)`, () => "sharp"),
  rule(re`(?<=\d ?)\*(?= ?\d)`, () => "times"),
  rule(re`(?<=\d)\^(?=-?\d)`, () => "to the power of"),
  rule(re`(?<=\d )-(?= \d{1,9} ?=)`, () => "minus"),
  rule(re`(?<=[\p{L}\d] ?)\/(?= ?[\p{L}\d])`, () => "slash"),
];
