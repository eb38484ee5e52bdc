import { TIME_ZONES } from "../lexicon/calendar.ts";
import { keepFullStop } from "./full-stop.ts";
import { cardinalWords, countWords, pairWords } from "./number-words.ts";
import { anyOf, DASH, END, type Rule, re, rule, SPACE, say } from "./rule.ts";

const HOUR = re`(2[0-4]|[01]?\d)`;
const SIXTY = re`([0-5]\d)`;
const HALF_DAY = re`${SPACE}?([ap])(?:\. ?m\.?|m)`;
const ZONE_NAMES = TIME_ZONES.flatMap((zone) => [zone, [...zone].join(".")]);
const ZONE = re`(?: ?(${anyOf(ZONE_NAMES)})(?:(?<=\..)\.)?)?(?:(?<=\.)|${END})`;

function clockWords(hour: string, minute = "00", halfDay?: string): string {
  const hours = cardinalWords(hour);
  if (minute !== "00") return `${hours} ${pairWords(minute)}`;
  if (halfDay) return hours;
  return Number(hour) >= 1 && Number(hour) <= 12 ? `${hours} o'clock` : `${hours} hundred`;
}

function durationWords(hour: string, minute: string, second: string): string {
  const count = (digits: string, name: string) => countWords(`${Number(digits)}`, name, `${name}s`);
  return say(count(hour, "hour"), count(minute, "minute"), "and", count(second, "second"));
}

const speakTime: Rule["speak"] = ([written, hour, minute, second, halfDay, zone], context) => {
  const words = say(
    second ? durationWords(hour, minute, second) : clockWords(hour, minute, halfDay),
    halfDay && `${halfDay.toUpperCase()}M`,
    zone?.replaceAll(".", "").toUpperCase(),
  );
  return keepFullStop(words, written, context);
};

export const TIME_RULES: Rule[] = [
  // The time of an ISO 8601 stamp.
  rule(re`(?<=\d)T${HOUR}:${SIXTY}(?::${SIXTY}(?:\.0+)?)?(Z)?`, ([, hour, minute, second, utc]) =>
    say(
      "at",
      Number(second) ? durationWords(hour, minute, second) : clockWords(hour, minute),
      utc && "UTC",
    ),
  ),
  // The first half of "9-5 pm" or "9am-5pm". The second is read on its own.
  rule(
    re`${HOUR}(?::${SIXTY})?(?:${HALF_DAY})?${DASH}(?=\d\d?(?::\d\d|${SPACE}?[ap]\.?m${END}))`,
    ([, hour, minute, halfDay]) =>
      say(clockWords(hour, minute, "any"), halfDay && `${halfDay.toUpperCase()}M`, "to"),
    "i",
  ),
  rule(re`${HOUR}(?:[:.]?${SIXTY}(?::${SIXTY})?)?${HALF_DAY}${ZONE}`, speakTime, "i"),
  rule(re`${HOUR}:${SIXTY}(?::${SIXTY})?()${ZONE}(?: o['’]clock)?`, speakTime, "i"),
  rule(re`${HOUR}\.${SIXTY}()() ?(${anyOf(TIME_ZONES)})${END}`, speakTime, "i"),
];
