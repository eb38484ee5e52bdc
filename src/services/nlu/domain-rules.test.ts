import { createClient } from "@connectrpc/connect";
import { beforeAll, expect, test } from "vitest";
import { trainableTransport } from "../../../e2e/support/in-process.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";

const from = (city: string) => `[${city}]{"entity": "city", "role": "departure"}`;
const to = (city: string) => `[${city}]{"entity": "city", "role": "destination"}`;
const TRAVEL = `nlu:
- intent: fly
  examples: |
    - fly from ${from("Oslo")} to ${to("Bern")}
    - I need a flight to ${to("Paris")} from ${from("Madrid")}
    - book a flight from ${from("Leeds")} to ${to("New York")} [tomorrow](day)
    - get me to ${to("Vienna")} by plane
- intent: pay
  examples: |
    - pay my [gold](card) card
    - I want to settle the bill for my [company card]{"entity": "card", "value": "business"}
    - pay for booking [AB123](code)
- intent: balance
  examples: |
    - check my balance
    - how many miles do I have
    - what is my balance
- intent: no_emails
  examples: |
    - don't send me emails
    - stop the newsletter
- intent: out_of_scope
  examples: |
    - will it rain tomorrow
    - order me a pizza
- synonym: New York
  examples: |
    - the big apple
- lookup: card
  examples: |
    - sky saver plus
- regex: code
  examples: |
    - \\d{2}-[a-z]+-\\d
    - (x+x+)+y
- regex: balance
  examples: |
    - \\bzorp\\b
`;

const transport = trainableTransport();
const language = createClient(RivaLanguageUnderstanding, transport);
const ask = (query: string) => language.analyzeIntent({ query, options: { domain: "travel" } });
const THRESHOLD = 0.45;

beforeAll(async () => {
  const { examples, entries } = JSON.parse(
    JSON.stringify(readDomainFile("travel.yml", Buffer.from(TRAVEL))),
  );
  const slotTypes = [
    { label: "day", kind: "date" },
    { label: "amount", kind: "money", inAnyIntent: true },
  ];
  const request = { domain: "travel", examples, entries, slotTypes, threshold: THRESHOLD };
  for await (const _ of createClient(DomainTrainer, transport).trainDomain(request));
});

test.each([
  ["fly from Lisbon to Rome", ["city:departure Lisbon", "city:destination Rome"]],
  ["fly to the Big Apple on March 3, 2031", ["city:destination New York", "day 2031-03-03"]],
  ["pay fifty bucks with my compnay card", ["amount 50 USD", "card business"]],
  ["pay with sky saver plus for 12-north-7", ["card sky saver plus", "code 12-north-7"]],
])("%j has the slots %j", async (query, expected) => {
  const { slots } = await ask(query);
  expect(slots.map(({ label, meaning }) => `${label.at(-1)?.className} ${meaning?.value}`)).toEqual(
    expected,
  );
});

test("values are found outside the slots too, and in a built-in domain", async () => {
  const { values } = await language.analyzeIntent({ query: "text 555-0132 that I owe ten euros" });
  expect(values).toMatchObject([
    { token: "555-0132", meaning: { kind: "phone number", value: "5550132" } },
    { token: "ten euros", meaning: { kind: "money", value: "10 EUR" } },
  ]);
});

test.each([
  ["chekc my balence", "balance"],
  ["zorp", "balance"],
  ["I don't know my balance", "balance"],
  ["don't forget to pay my gold card", "pay"],
  ["don't pay my card, just check my balance", "balance"],
  ["please don't send me any emails", "no_emails"],
  ["don't pay my gold card", undefined],
  ["I do not want to fly from Oslo to Bern", undefined],
])("%j reaches the threshold as %s", async (query, expected) => {
  const { intent } = await ask(query);
  expect(intent && intent.score >= THRESHOLD ? intent.className : undefined).toBe(expected);
});

test("a fallback intent keeps no question from a domain that can answer it", async () => {
  const intentOf = async (query: string) =>
    (await language.analyzeIntent({ query })).intent?.className;
  expect(await intentOf("will it rain tomorrow")).toBe("weather.rainfall_yes_no");
  expect(await intentOf("order me a pizza")).toBe("out_of_scope");
});

test("an expression that would backtrack for ever is answered", async () => {
  const { slots } = await ask(`pay for booking ${"x".repeat(150)} xxxy`);
  expect(slots.at(-1)).toMatchObject({
    token: expect.stringMatching(/xxxy$/),
    label: [{ className: "code" }],
  });
});

test("the domain's own threshold is listed", async () => {
  const { modelConfig } = await language.getRivaNLPConfig({ modelName: "riva_intent_travel" });
  expect(modelConfig[0].parameters).toMatchObject({
    threshold: "0.45",
    slots: "amount,card,city,code,day",
  });
});
