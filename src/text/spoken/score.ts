import { numberWords } from "./number-words.ts";
import { type Context, END, type Rule, re, rule, START } from "./rule.ts";

const SCORE_BEFORE =
  /\b(?:rat(?:e[ds]?|ings?)|scor(?:e[ds]?|ing)|grade[ds]?|marks?|gave|gives?|got|gets|earned|solid|stars|passed|answered|reviews?|GPA)\b[^.!?]{0,24}$/i;
const SCORE_AFTER = /^ (?:stars?|points?|marks|correct|rating|score|tests|questions|overall)\b/i;
const PLACE_BEFORE = /\b(?:page|step|slide|part|question|attempt|day|round|lap|epoch):? $/i;
/** What follows a true fraction: "of", or what it measures. */
export const MEASURE_AFTER =
  /^(?:["″]|[ -]?(?:of|cups?|inch|inches|in|miles?|pounds?|lbs?|oz|t(?:ea|able)spoons?|tb?sp|hours?|seconds?|full)\b)/;
const USUAL_DENOMINATORS = [2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 32, 64];

function isScore(top: number, bottom: number, { before, after }: Context): boolean {
  if (top > bottom || MEASURE_AFTER.test(after) || /\d[ -]$/.test(before)) return false;
  if (SCORE_BEFORE.test(before) || SCORE_AFTER.test(after)) return true;
  if (!Number.isInteger(top) || top === 0) return true;
  return top === bottom
    ? [5, 10, 100].includes(top)
    : top > 1 && !USUAL_DENOMINATORS.includes(bottom);
}

/** Two numbers around a slash that are neither a fraction nor a date. */
export const SCORE_RULES: Rule[] = [
  rule(re`${START}(50\/50|20\/20)${END}`, ([pair], { before }) =>
    SCORE_BEFORE.test(before) ? undefined : pair.split("/").map(numberWords).join(" "),
  ),
  // Shares of a whole: "80/20".
  rule(re`${START}([5-9][05])\/([1-4]?[05])${END}(?!\/)`, ([, first, second]) =>
    Number(first) + Number(second) === 100 ? [first, second].map(numberWords).join(" ") : undefined,
  ),
  rule(
    re`${START}(\d{1,4}(?:\.\d\d?)?) ?\/ ?([1-9]\d{0,3}(?:\.0)?)${END}(?!\/)`,
    ([, top, bottom], context) => {
      const [part, whole] = [top, bottom].map(numberWords);
      if (PLACE_BEFORE.test(context.before)) return `${part} of ${whole}`;
      return isScore(Number(top), Number(bottom), context) ? `${part} out of ${whole}` : undefined;
    },
  ),
];
