/** The names of 0 to 19. */
export const SMALL_NUMBERS =
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`.split(/\s+/);

/** The names of 20, 30 … 90. */
export const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

/** The names of 1000¹, 1000² and so on. */
export const SCALES =
  "thousand million billion trillion quadrillion quintillion sextillion septillion".split(" ");

const IRREGULAR_ORDINALS = new Map([
  ["one", "first"],
  ["two", "second"],
  ["three", "third"],
  ["five", "fifth"],
  ["eight", "eighth"],
  ["nine", "ninth"],
  ["twelve", "twelfth"],
]);

/** "twenty" gives "twentieth". */
export function ordinalName(cardinal: string): string {
  return IRREGULAR_ORDINALS.get(cardinal) ?? `${cardinal.replace(/y$/, "ie")}th`;
}

/** "21" takes "st", and "111" takes "th". */
export function ordinalSuffix(digits: string): string {
  return (digits.at(-2) !== "1" && ["", "st", "nd", "rd"][Number(digits.at(-1))]) || "th";
}

/** The name of each digit, at its value. */
export const DIGIT_WORDS = SMALL_NUMBERS.slice(0, 10);
