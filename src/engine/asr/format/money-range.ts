import type { Word } from "../recogniser.ts";
import { regroup } from "./regroup.ts";

const DECIMAL_AMOUNT = /^ ([$£€]?)(\d+)\.([1-9]\d*)$/;
const STARTS_AMOUNT = /^ [$£€]?\d/;

/**
 * Whisper writes "between two and three million dollars" as "between $2.3 million". No range has
 * only one end, so the point is the "and".
 */
export function withRangesParted(words: readonly Word[]): Word[] {
  return words.flatMap((word, index) => {
    const [, currency, low, high] = DECIMAL_AMOUNT.exec(word.text) ?? [];
    const isRange =
      words[index - 1]?.text.toLowerCase() === " between" && Number(low) < Number(high);
    if (!isRange) return word;
    // The other end follows the unit, if there is one: "2.5 million dollars and 3 million".
    const rest = words.slice(index + 1, index + 6);
    const hasOtherEnd =
      rest.length === 0 ||
      rest.some(
        ({ text }, at) =>
          /^ (?:and|to)$/.test(text) && STARTS_AMOUNT.test(rest[at + 1]?.text ?? " 0"),
      );
    return hasOtherEnd ? word : regroup([word], ` ${currency}${low} and ${currency}${high}`);
  });
}
