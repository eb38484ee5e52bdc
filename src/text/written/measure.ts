import { UNITS } from "../lexicon/units.ts";
import { readAmount } from "./amount.ts";
import { isInName } from "./number.ts";
import type { Grammar, Reading, Tokens } from "./tokens.ts";

const MAX_NAME_WORDS = 4;

/** Their symbols are rare or ambiguous in running text, so the name stays: "3 hours". */
const KEPT_AS_WORDS = /^(?:s|min|h|d|wk|mo|yr|lb|in|ac|t|B|bit|bar|mol|cal|kn|atm|N|S|F)$/;
/** After a small number these are prose: "two days later", "on one foot", "six degrees". */
const EVERYDAY = /^(?:s|min|h|d|wk|mo|yr|ft|yd|°|bit|bar|mol|kn|atm|N|Pa)$/;

/** Unlike "Watt" or "Hertz", these are named after nobody. */
const NEVER_CAPITALISED = /^(?:mi|yd|ft|m|km)$/;

/** Without spaces, so that "kilo watt hours" is found too, and in American spelling. */
function lookupKey(name: string): string {
  return name
    .toLowerCase()
    .replaceAll(" ", "")
    .replace(/(met|lit)re/, "$1er")
    .replace("anhour", "perhour");
}

const SYMBOLS = new Map([
  ...UNITS.flatMap(({ symbol, singular, plural }) =>
    [singular, plural].map((name) => [lookupKey(name), symbol] as const),
  ),
  ...Object.entries({ kilo: "kg", kilos: "kg", amps: "A", degreescentigrade: "°C" }),
]);

function readName(tokens: Tokens, at: number): Reading | undefined {
  let found: Reading | undefined;
  let name = "";
  for (let next = at + 1; next <= at + MAX_NAME_WORDS && !tokens.isPause(next - 1); next++) {
    name += tokens.key(next - 1);
    const symbol = SYMBOLS.get(lookupKey(name));
    if (symbol) found = { text: symbol, next };
  }
  return found;
}

function readUnit(tokens: Tokens, at: number): Reading | undefined {
  const power = { square: "²", cubic: "³" }[tokens.key(at) as "square" | "cubic"];
  if (typeof power !== "string") return readName(tokens, at);
  const unit = readName(tokens, at + 1);
  if (!unit) return undefined;
  const customary = `${power === "²" ? "sq" : "cu"} ${unit.text}`;
  return { text: unit.text.endsWith("m") ? unit.text + power : customary, next: unit.next };
}

/** "per square meter" as "/m²". */
function readDivisor(tokens: Tokens, at: number): Reading | undefined {
  const unit = tokens.key(at) === "per" ? readUnit(tokens, at + 1) : undefined;
  const isCalendar = unit && /^(?:d|wk|mo|yr)$/.test(unit.text);
  return unit && !isCalendar ? { text: `/${unit.text}`, next: unit.next } : undefined;
}

export const writeMeasure: Grammar = (tokens, at) => {
  const amount = readAmount(tokens, at);
  if (!amount || isInName(tokens, at, amount.next)) return undefined;
  const unit = readUnit(tokens, amount.next);
  if (unit && tokens.skip(unit.next, "- per")) return undefined;
  // "47 Meters Down" and "8 Mile" are titles, and "sixteen kilo" may be of hertz or bytes.
  const isCapitalised = (word: number) => /^\p{Lu}\p{Ll}/u.test(tokens.text(word));
  const isTitle =
    unit &&
    isCapitalised(amount.next) &&
    (isCapitalised(unit.next) || NEVER_CAPITALISED.test(unit.text));
  const isPrefix =
    tokens.key(amount.next) === "kilo" &&
    unit?.text === "kg" &&
    unit.next === amount.next + 1 &&
    amount.text !== "1";
  if (isTitle || isPrefix) return undefined;
  const divisor = readDivisor(tokens, unit?.next ?? amount.next);
  if (!unit) return divisor && { text: amount.text + divisor.text, next: divisor.next };
  const isSmall = /^\d$/.test(amount.text) || /^(?:a|half)$/.test(tokens.key(amount.next - 1));
  const isVague = tokens.key(at) === "a" && amount.next === at + 2 && unit.text !== "%";
  const isSize = /^(?:tall|long|wide|high|deep)$/.test(tokens.key(unit.next));
  const isProse = isSmall && EVERYDAY.test(unit.text) && !isSize && !tokens.isWhole(at, unit.next);
  if (isProse || isVague) return undefined;
  if (KEPT_AS_WORDS.test(unit.text) && !divisor) {
    const isOne = tokens.key(at) === "one" && amount.text === "1";
    return isOne ? undefined : amount;
  }
  const space = /^[%°]/.test(unit.text) && !/[a-z]/.test(amount.text) ? "" : " ";
  return {
    text: amount.text + space + unit.text + (divisor?.text ?? ""),
    next: (divisor ?? unit).next,
  };
};
