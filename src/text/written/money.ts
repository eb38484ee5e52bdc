import { CURRENCIES, type Currency } from "../lexicon/currencies.ts";
import { DETERMINERS } from "../lexicon/function-words.ts";
import { readAmount } from "./amount.ts";
import { readInPairs } from "./date.ts";
import { endsPhrase } from "./pair.ts";
import { type Grammar, longest, type Reading, type Tokens } from "./tokens.ts";

// biome-ignore format: a table
const MORE_NAMES: Readonly<Record<string, string[]>> = {
  $: ["united states dollars", "united states dollar", "u s dollars", "u s dollar", "american dollars"],
  "£": ["pounds sterling", "british pounds"], "¥": ["japanese yen"], "₩": ["korean won"],
  "₹": ["indian rupees"],
};

/** The currencies with a sign of their own. The others keep their name: "5 yuan". */
const NAMED = CURRENCIES.filter(({ signs }) => /[^A-Z]/.test(signs[0])).map((currency) => ({
  currency,
  names: [
    ...(MORE_NAMES[currency.signs[0]] ?? []),
    ...currency.major.map((name) => name.toLowerCase()),
  ],
}));

/** "and fifty cents", or the bare "fifty" that ends "five dollars fifty". */
function readCents(tokens: Tokens, at: number, { minor }: Currency): Reading | undefined {
  const start = tokens.skip(at, "and") ?? at;
  const cents = minor && readAmount(tokens, start);
  if (!cents || !/^\d\d?$/.test(cents.text)) return undefined;
  const text = `.${cents.text.padStart(2, "0")}`;
  const afterName = tokens.skip(cents.next, ...minor);
  if (afterName) return { text, next: afterName };
  return start === at && cents.text.length === 2 && endsPhrase(tokens, cents.next)
    ? { text, next: cents.next }
    : undefined;
}

function writeAmount(tokens: Tokens, amount: Reading | undefined): Reading | undefined {
  if (!amount) return undefined;
  for (const { currency, names } of NAMED) {
    const next = tokens.skip(amount.next, ...names);
    if (!next) continue;
    const cents = /^-?[\d,]+$/.test(amount.text) ? readCents(tokens, next, currency) : undefined;
    // Pounds may be a weight and "won" a verb, unless the rest of the phrase says otherwise.
    const isAmbiguous =
      next === amount.next + 1 && /^(?:pounds?|won)$/.test(tokens.key(amount.next));
    if (isAmbiguous && !cents && !/illion/.test(amount.text)) return undefined;
    const text = amount.text
      .replace(/(?<!\d)\./, "0.")
      .replace(/\.\d$/, (tenths) => (currency.minor ? `${tenths}0` : tenths))
      .replace(/^-?/, (minus) => minus + currency.signs[0]);
    return { text: text + (cents?.text ?? ""), next: cents?.next ?? next };
  }
  return undefined;
}

const centsOnly: Grammar = (tokens, at) => {
  const amount = readAmount(tokens, at);
  const next = amount && /^\d\d?$/.test(amount.text) && tokens.skip(amount.next, "cents", "cent");
  const isOpinion = tokens.key(at) === "two" && DETERMINERS.has(tokens.key(at - 1));
  // In the singular it sizes a noun, as in "a fifty cent coin". Alone it is a name.
  const isName =
    next && amount.text !== "1" && tokens.key(next - 1) === "cent" && endsPhrase(tokens, next);
  return next && !isOpinion && !isName
    ? { text: `$0.${amount.text.padStart(2, "0")}`, next }
    : undefined;
};

/** "$25 and 50 cents", as a recogniser may leave it. */
const halfWritten: Grammar = (tokens, at) => {
  const currency = CURRENCIES.find(({ signs }) => signs[0] === tokens.key(at));
  const cents =
    currency && /^[\d,]+$/.test(tokens.key(at + 1)) && readCents(tokens, at + 2, currency);
  if (!cents || !currency.minor?.includes(tokens.key(cents.next - 1))) return undefined;
  return { text: tokens.text(at) + tokens.text(at + 1) + cents.text, next: cents.next };
};

export const writeMoney: Grammar = (tokens, at) => {
  // "$100 million dollar career" has its sign already, and "1/2 cent" is not two cents.
  if (/^[\p{Sc}/]$/u.test(tokens.key(at - 1))) return undefined;
  const pairs = readInPairs(tokens, at);
  // "two twenty dollar bills" are two bills, and "twelve fifty euros" may be 12.50 or 1250.
  const inPairs =
    pairs?.text.length === 3 && tokens.key(pairs.next).endsWith("s") ? pairs : undefined;
  return longest(
    writeAmount(tokens, readAmount(tokens, at)),
    writeAmount(tokens, inPairs),
    centsOnly(tokens, at),
    halfWritten(tokens, at),
  );
};
