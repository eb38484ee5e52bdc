import { cardinalWords, countWords, numberWords, pluralWords, yearWords } from "./number-words.ts";
import { END, type Rule, re, rule, START, say } from "./rule.ts";
import { MEASURE_AFTER } from "./score.ts";

const CRICKET = /\b(?:overs|wickets?|innings|declared|all out)\b/i;
const ODDS = /\b(?:odds|favou?rites?|outsider|bookmakers?|bookies)\b/i;
const GOAL = /\b(?:scor\w+|goals?|penalty|pen|header|booked|equali[sz]\w+|minute)\b/i;

/** What reports of games and races write in their own way. */
export const SPORT_RULES: Rule[] = [
  rule(re`${START}(\d{1,2}):([0-5]\d\.\d{1,3})${END}`, ([, minutes, seconds]) =>
    say(
      countWords(minutes, "minute", "minutes"),
      numberWords(seconds.replace(/^0/, "")),
      "seconds",
    ),
  ),
  rule(re`${START}(\d{1,3})\/(\d{1,2})${END}(?!\/)`, ([, first, second], { before, after }) => {
    const link = CRICKET.test(before + after) ? "for" : ODDS.test(before + after) && "to";
    return link && !MEASURE_AFTER.test(after)
      ? say(cardinalWords(first), link, cardinalWords(second))
      : undefined;
  }),
  // The minute of a goal, which is no length in feet.
  rule(re`${START}(\d{1,3})(?:\+(\d\d?))?['′’](?![\p{L}\d])`, ([, minute, added], { before }) => {
    if (!added && !GOAL.test(before) && !/\p{Lu}\p{Ll}+ \($/u.test(before)) return undefined;
    return say(cardinalWords(minute), added && `plus ${cardinalWords(added)}`, "minutes");
  }),
  rule(re`${START}((?:19|20)\d\d)\/(\d\d)${END}(?!\/)`, ([, year, next]) =>
    (Number(year) + 1) % 100 === Number(next)
      ? `${yearWords(year)} to ${yearWords(next)}`
      : undefined,
  ),
  rule(
    re`${START}(\d\d)ers${END}`,
    ([, digits]) => `${cardinalWords(digits).replace(/e$/, "")}ers`,
  ),
  rule(re`(?<=\b(?:under|over)-)(\d\d?)s${END}`, ([, age]) => pluralWords(cardinalWords(age)), "i"),
];
