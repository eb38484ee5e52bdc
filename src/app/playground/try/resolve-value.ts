import { en, type ParsedComponents } from "chrono-node";
import { inverseNormalise } from "../../../text/inverse-normalise.ts";

interface ResolvedValue {
  readonly kind: "date" | "time" | "date and time" | "duration" | "number";
  /** ISO 8601 in local time, or digits. A range is `start/end`. */
  readonly value: string;
}

const UNIT_SECONDS = { week: 604_800, day: 86_400, hour: 3_600, minute: 60, second: 1 };
const UNIT = "(w(?:ee)?k|day|h(?:ou)?r|h|min(?:ute)?|sec(?:ond)?|s)s?";
const AMOUNT = new RegExp(`(\\d+(?:\\.\\d+)?) ?${UNIT}\\b( and a half)?`, "g");
/** The grammars leave small numbers as words, as writers do. */
const SMALL_NUMBERS = "zero one two three four five six seven eight nine ten".split(" ");
const SMALL_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(
  " ",
);

/** What a slot's words stand for. Its label settles what the words leave open, as in "at seven". */
export function resolveValue(words: string, label: string, now: Date): ResolvedValue | undefined {
  const spoken = words.toLowerCase().trim();
  const duration = resolveDuration(spoken);
  if (duration) return duration;
  const written = withDigits(spoken);
  if (/time|hour/i.test(label) && /^\d{1,2}( \d\d)?$/.test(written)) {
    const [hour, minute = "00"] = written.split(" ");
    const isClock = Number(hour) < 24 && Number(minute) < 60;
    if (isClock) return { kind: "time", value: `${hour.padStart(2, "0")}:${minute}` };
  }
  const number = /^(?:the )?(-?\d[\d,]*(?:\.\d+)?)(?:st|nd|rd|th)?$/.exec(written)?.[1];
  if (number) return { kind: "number", value: number.replace(/,(?=\d{3}\b)/g, "") };
  return resolveMoment(written, now) ?? resolveMoment(spoken, now);
}

function withDigits(spoken: string): string {
  if (SMALL_ORDINALS.includes(spoken)) return String(SMALL_ORDINALS.indexOf(spoken) + 1);
  return inverseNormalise(spoken)
    .toLowerCase()
    .replace(/[a-z]+/g, (word) =>
      SMALL_NUMBERS.includes(word) ? String(SMALL_NUMBERS.indexOf(word)) : word,
    );
}

function resolveDuration(spoken: string): ResolvedValue | undefined {
  // Each amount is written by itself, or "twenty second" would become "22nd".
  const written = spoken
    .replace(/^for /, "")
    .replace(/^(a )?half (an? )?/, "0.5 ")
    .replace(/^(a )?quarter (of )?an? /, "0.25 ")
    .split(new RegExp(`(\\b${UNIT.replace("(w", "(?:w")}\\b(?: and a half)?(?:,| and)?)`))
    .map((part, index) => {
      if (index % 2 === 1) return part;
      const [, amount, half] = /^(.*?)( and a half)?$/s.exec(part.trim()) ?? [];
      return (/^an?$/.test(amount) ? "1" : withDigits(amount)) + (half ? ".5" : "");
    })
    .join(" ");
  let seconds = 0;
  const rest = written.replace(AMOUNT, (_, amount: string, unit: string, half?: string) => {
    const [, unitSeconds] =
      Object.entries(UNIT_SECONDS).find(([name]) => name[0] === unit[0]) ?? [];
    seconds += (Number(amount) + (half ? 0.5 : 0)) * (unitSeconds ?? 0);
    return "";
  });
  if (seconds === 0 || !/^(and|[ ,])*$/.test(rest)) return undefined;
  const part = (amount: number, letter: string) => (amount ? `${amount}${letter}` : "");
  const time =
    part(Math.floor(seconds / 3_600) % 24, "H") +
    part(Math.floor(seconds / 60) % 60, "M") +
    part(Math.round((seconds % 60) * 1000) / 1000, "S");
  return {
    kind: "duration",
    value: `P${part(Math.floor(seconds / 86_400), "D")}${time && `T${time}`}`,
  };
}

function resolveMoment(text: string, now: Date): ResolvedValue | undefined {
  const [found] = en.casual.parse(text, now, { forwardDate: true });
  // A date inside a name, as in "Saturday Night Fever on Broadway", is not the slot's value.
  const rest = found && text.replace(found.text.replace(/^the /, ""), "");
  if (!found || !/^(?:\b(?:on|at|the|this|coming|in|for|by|from|around)\b|\W)*$/.test(rest)) {
    return undefined;
  }
  const { start, end } = found;
  const hasDate = (["day", "weekday", "month"] as const).some((part) => start.isCertain(part));
  const hasTime = start.isCertain("hour");
  if (!hasDate && !hasTime && !/tonight|weekend/.test(text)) return undefined;
  const format = (moment: ParsedComponents) => {
    const [year, month, day, hour, minute] = (
      ["year", "month", "day", "hour", "minute"] as const
    ).map((part) => String(moment.get(part)).padStart(2, "0"));
    const isWholeMonth = moment.isCertain("month") && !moment.isCertain("day");
    if (!hasTime) return isWholeMonth ? `${year}-${month}` : `${year}-${month}-${day}`;
    return `${hasDate ? `${year}-${month}-${day}T` : ""}${hour}:${minute}`;
  };
  return {
    kind: hasTime ? (hasDate ? "date and time" : "time") : "date",
    value: end ? `${format(start)}/${format(end)}` : format(start),
  };
}
