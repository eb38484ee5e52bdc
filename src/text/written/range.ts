import { readAmount } from "./amount.ts";
import { isMultiplier, readBelowHundred, readCardinal } from "./cardinal.ts";
import { writeMeasure } from "./measure.ts";
import { writeMoney } from "./money.ts";
import { writeNumber } from "./number.ts";
import { writeTime } from "./time.ts";
import { type Grammar, longest } from "./tokens.ts";

/** Writes both ends of "five to ten percent" alike, where the first alone would stay a word. */
export const writeRange: Grammar = (tokens, at) => {
  const low = readCardinal(tokens, at);
  const link = low && tokens.key(low.next);
  const isBetween = link === "and" && tokens.key(at - 1) === "between";
  if (!low || !(link === "to" || link === "or" || isBetween)) return undefined;
  const highAt = low.next + 1;
  const head = readBelowHundred(tokens, highAt);
  const whole = readAmount(tokens, highAt);
  if (!head || !whole) return undefined;
  // In "two or three hundred" the hundred belongs to both, so "2 or 300" would be wrong.
  const isShared = isMultiplier(tokens.key(head.next)) && Number(low.text) < Number(head.text);
  if (isShared && !whole.text.endsWith("illion")) {
    return { text: tokens.asSaid(at, whole.next), next: whole.next };
  }
  const money = writeMoney(tokens, highAt);
  // A large number has its own form, and only lacks the currency.
  if (low.text.length > 2 && (!money || low.text.length > 6)) return undefined;
  const high = longest(
    money,
    ...[writeTime, writeMeasure, writeNumber].map((write) => write(tokens, highAt)),
  );
  if (!high) {
    const isMixed = low.text.length > 1 && link === "to" && tokens.key(whole.next) !== "of";
    return isMixed ? { text: `${low.text} to ${whole.text}`, next: whole.next } : undefined;
  }
  const sign = high === money && !money?.text.includes("0.") ? /^\D*/.exec(high.text)?.[0] : "";
  return { text: `${sign}${low.text} ${link} ${high.text}`, next: high.next };
};
