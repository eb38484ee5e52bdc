const ONES = "zero one two three four five six seven eight nine".split(" ");
const TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety";

const VALUES = new Map([
  ...[...ONES, ...TEENS.split(" ")].map((word, value) => [word, value] as const),
  ...TENS.split(" ").map((word, index) => [word, 20 + 10 * index] as const),
  ["oh", 0],
]);

/** A run of number words as the digits that a listener would write down. */
function digitsOf(run: string): string {
  const numbers: number[] = [];
  /** A next word below this size belongs to the last number. */
  let room = 0;
  for (const word of run.split(" ").filter((word) => word !== "and")) {
    const last = numbers.at(-1) ?? 0;
    const value = VALUES.get(word);
    if (value === undefined) {
      room = word === "hundred" ? 100 : 1000;
      numbers.splice(-1, 1, last - (last % room) + (last % room) * room);
      continue;
    }
    if (value > 0 && value < room) numbers.splice(-1, 1, last + value);
    else numbers.push(value);
    room = value >= 20 ? 10 : 0;
  }
  return numbers.join("");
}

const NUMBER_WORD = `(?:${[...VALUES.keys()].join("|")})\\b`;
const RUN = new RegExp(
  `\\b${NUMBER_WORD}(?: (?:(?:hundred|thousand)\\b(?: and(?= ${NUMBER_WORD}))?|${NUMBER_WORD}))*`,
  "g",
);

function canonical(spoken: string, kind: string): string {
  const words = (spoken.toLowerCase().match(/[\p{L}\d'$€£%@/]+/gu) ?? []).join(" ");
  if (/\d/.test(words)) return `unread digits in ${words}`;
  const text = words.replace(RUN, digitsOf);
  return kind === "electronic" ? text.replaceAll(" ", "") : text;
}

/**
 * Whether a listener hears the same value. Only these differences are let through: letter case and
 * punctuation; "and" inside a number; "oh" for "zero"; the same digits read singly, in pairs or as a
 * whole; and where the words of an e-mail or web address are cut. It shares no code with the
 * grammars that it judges.
 */
export function sameSpokenValue(actual: string, expected: string, kind: string): boolean {
  return canonical(actual, kind) === canonical(expected, kind);
}
