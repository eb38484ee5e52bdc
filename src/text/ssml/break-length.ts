import { badValue } from "./ssml-error.ts";

const MAX_BREAK_MS = 10_000;

const STRENGTH_MS = new Map([
  ["none", 0],
  ["x-weak", 100],
  ["weak", 200],
  ["medium", 400],
  ["strong", 700],
  ["x-strong", 1200],
]);

/** The length of a `<break>`. As in the W3C's SSML, `time` wins over `strength`. */
export function breakLengthMs({ time, strength = "medium" }: Record<string, string>): number {
  const strengthMs = STRENGTH_MS.get(strength);
  if (strengthMs === undefined) {
    throw badValue("strength", strength, [...STRENGTH_MS.keys()].join(", "));
  }
  if (time === undefined) return strengthMs;
  const [, amount, unit] =
    /^\+?(\d+(?:\.\d*)?|\.\d+) ?(ms|s)$/.exec(time.trim().toLowerCase()) ?? [];
  const ms = Number(amount) * (unit === "s" ? 1000 : 1);
  if (ms <= MAX_BREAK_MS) return Math.round(ms);
  throw badValue("time", time, `0 to ${MAX_BREAK_MS / 1000} seconds, written like 500ms or 1.5s`);
}
