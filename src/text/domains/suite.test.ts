import fc from "fast-check";
import { expect, test } from "vitest";
import { DomainError } from "./example.ts";
import { readSuiteFile, type SuiteCase, writeSuiteFile } from "./suite.ts";
import { differences, outcomeOf } from "./verdict.ts";

const read = (name: string, text: string) => readSuiteFile(name, Buffer.from(text), "trips");

const OSLO: SuiteCase = {
  text: "fly to Oslo",
  domain: "trips",
  intent: "book",
  slots: [{ label: "city", value: "Oslo" }],
};

test("reads a suite of version 1, and reports a bad case with its line", () => {
  const { cases, problems } = read(
    "suite.json",
    `{"format": "rivulet-suite", "version": 1, "cases": [
      {"text": "fly to Oslo", "intent": "book", "slots": [{"label": "city", "value": "Oslo"}]},
      {"text": "and back", "intent": "book", "slot": []},
      {"text": "and then?", "domain": "", "previousIntent": "book", "intent": ""}]}`,
  );
  expect(cases).toEqual([
    OSLO,
    { text: "and then?", domain: "", previousIntent: "book", intent: "" },
  ]);
  expect(problems).toEqual([{ line: 3, message: expect.stringContaining('"slot" is none of') }]);
});

test("refuses a newer suite and an empty one", () => {
  expect(() => read("s.json", '{"format": "rivulet-suite", "version": 3}')).toThrow(/version 3/);
  expect(() => read("s.json", writeSuiteFile([]))).toThrow(/no cases/);
});

test("takes a domain file's examples as cases", () => {
  expect(read("more.csv", "text,intent\nfly to [Oslo](city),book").cases).toEqual([OSLO]);
});

test("a suite survives its file, and a cut file is refused", () => {
  const text = fc.string({ unit: "grapheme", minLength: 1 }).filter((s) => s.trim() !== "");
  const slots = fc.array(
    fc.record({ label: text, value: text, role: text }, { requiredKeys: ["label", "value"] }),
    { maxLength: 2 },
  );
  const oneCase = fc.record(
    { text, audio: text, domain: fc.string(), intent: fc.string(), slots },
    { requiredKeys: ["text", "domain", "intent"] },
  );
  fc.assert(
    fc.property(fc.array(oneCase, { minLength: 1, maxLength: 3 }), fc.nat(), (cases, cut) => {
      const file = writeSuiteFile(cases);
      expect(read("s.json", file).cases).toEqual(cases);
      expect(() => read("s.json", file.slice(0, 2 + (cut % (file.length - 3))))).toThrow(
        DomainError,
      );
    }),
  );
});

test("slots are judged by label and words, in any case, and each counts once", () => {
  const oslo = { label: "city", value: "oslo" };
  expect(differences(OSLO, { intent: "book", slots: [oslo] })).toEqual([]);
  expect(differences(OSLO, { intent: "book", slots: [oslo, oslo] })).toEqual([
    'unexpected city "oslo"',
  ]);
  expect(differences(OSLO, { intent: "book", slots: [] })).toEqual(['missing city "Oslo"']);
  expect(differences({ ...OSLO, slots: undefined }, { intent: "book", slots: [] })).toEqual([]);
});

test("Riva's name for no match is no match", () => {
  const outcome = outcomeOf({ intent: { className: "nomatch.none" }, slots: [] });
  expect(differences(OSLO, outcome)).toEqual(["expected book, got no match"]);
});

test("a suite of the released version is written back as it was", () => {
  const released = `{
  "format": "rivulet-suite",
  "version": 1,
  "cases": [
    {"text":"fly to Oslo","domain":"trips","intent":"book","slots":[{"label":"city","value":"Oslo"}]},
    {"text":"and then?","domain":"","previousIntent":"book","intent":""}
  ]
}
`;
  const { cases, thresholds } = read("s.json", released);
  expect(writeSuiteFile(cases, thresholds)).toBe(released);
});

test("audio and roles take version 2, so that an older Rivulet refuses what it cannot check", () => {
  const withRole = { ...OSLO, slots: [{ label: "city", value: "Oslo", role: "to" }] };
  for (const one of [withRole, { ...OSLO, audio: "oslo.wav" }]) {
    expect(JSON.parse(writeSuiteFile([one])).version).toBe(2);
  }
});

test("an audio case needs no text, but a path", () => {
  const { cases, problems } = read(
    "s.json",
    `{"format": "rivulet-suite", "version": 2, "cases": [
      {"audio": "a.wav", "intent": "book"},
      {"audio": " ", "intent": "book"},
      {"intent": "book"}]}`,
  );
  expect(cases).toEqual([{ audio: "a.wav", text: "", domain: "trips", intent: "book" }]);
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('"audio" is empty'),
    expect.stringContaining('"text" is missing'),
  ]);
});

test("thresholds go with the suite, as scores", () => {
  const file = writeSuiteFile([OSLO], new Map([["trips", 0.7]]));
  expect(read("s.json", file).thresholds).toEqual(new Map([["trips", 0.7]]));
  expect(() => read("s.json", file.replace("0.7", "70"))).toThrow(/from 0 to 1/);
});

test("swapped roles fail, and a slot that is expected without a role takes any", () => {
  const city = (value: string, role?: string) => ({ label: "city", value, role });
  const actual = { intent: "book", slots: [city("Oslo", "from"), city("Rome", "to")] };
  const expecting = (...slots: object[]) => differences({ ...OSLO, slots }, actual);
  expect(expecting(city("Oslo", "to"), city("Rome", "from"))).toEqual([
    'missing city:to "Oslo"',
    'missing city:from "Rome"',
    'unexpected city:from "Oslo"',
    'unexpected city:to "Rome"',
  ]);
  expect(expecting(city("Oslo"), city("Rome", "to"))).toEqual([]);
});

test("a conversation survives its file, and a bad turn is reported", () => {
  const turn = { text: "fly", rival: "fry", intent: "book", state: "asking", reply: "" } as const;
  const pinned = {
    domain: "trips",
    turns: [turn, { text: "Oslo", intent: "book", slots: OSLO.slots }],
  };
  const file = writeSuiteFile([pinned]);
  expect([JSON.parse(file).version, read("s.json", file).cases]).toEqual([2, [pinned]]);
  expect(read("s.json", file.replace('"asking"', '" Asking "')).cases).toEqual([pinned]);
  for (const [turns, cause] of [
    [[], "1 to 200 turns"],
    [[{ ...turn, state: "asks" }], '"state" is none of'],
    [[{ ...turn, replies: "" }], '"replies" is none of'],
    [[{ text: "fly" }], '"intent" is missing'],
  ] as const) {
    const text = JSON.stringify({ format: "rivulet-suite", version: 2, cases: [{ turns }] });
    expect(read("s.json", text).problems).toEqual([
      { line: 1, message: expect.stringContaining(cause) },
    ]);
  }
});
