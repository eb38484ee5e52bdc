import { expect, test } from "vitest";
import { resolveValue } from "./resolve-value.ts";

/** A Wednesday. */
const NOW = new Date(2026, 2, 4, 9, 0);

test.each([
  ["tomorrow", "day", "date", "2026-03-05"],
  ["coming Monday", "day", "date", "2026-03-09"],
  ["coming december", "day", "date", "2026-12"],
  ["july twenty fifth", "day", "date", "2026-07-25"],
  ["the third of may", "day", "date", "2026-05-03"],
  ["tonight", "day", "date", "2026-03-04"],
  ["5:30 pm", "when", "time", "17:30"],
  ["five thirty p m", "when", "time", "17:30"],
  ["noon", "when", "time", "12:00"],
  ["seven", "weathertime", "time", "07:00"],
  ["seven thirty", "time", "time", "07:30"],
  ["tomorrow at six pm", "when", "date and time", "2026-03-05T18:00"],
  ["in twenty minutes", "when", "date and time", "2026-03-04T09:20"],
  ["twenty five minutes", "length", "duration", "PT25M"],
  ["twenty seconds", "length", "duration", "PT20S"],
  ["an hour and a half", "length", "duration", "PT1H30M"],
  ["two and a half hours", "length", "duration", "PT2H30M"],
  ["half an hour", "length", "duration", "PT30M"],
  ["one hour and 10 mins", "length", "duration", "PT1H10M"],
  ["two weeks", "length", "duration", "P14D"],
  ["seven", "party_size", "number", "7"],
  ["twelve thousand and five", "amount", "number", "12005"],
  ["third", "floor", "number", "3"],
])("%j as %s is the %s %s", (words, label, kind, value) => {
  expect(resolveValue(words, label, NOW)).toEqual({ kind, value });
});

test.each(["Oslo", "Saturday Night Fever", "5 Hours From Paris", ""])(
  "%j has no value",
  (words) => {
    expect(resolveValue(words, "name", NOW)).toBeUndefined();
  },
);
