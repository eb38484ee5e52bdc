import { readFileSync } from "node:fs";
import { Code, createClient } from "@connectrpc/connect";
import { beforeAll, expect, test } from "vitest";
import { trainableTransport } from "../../../e2e/support/in-process.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";
import type { Example } from "../../text/domains/example.ts";
import { outcomeOf } from "../../text/domains/verdict.ts";

const SAMPLE = new URL("../../app/playground/sample-domain.yml", import.meta.url);
const COFFEE = readDomainFile("coffee.yml", readFileSync(SAMPLE)).examples;
const transport = trainableTransport();
const trainer = createClient(DomainTrainer, transport);
const language = createClient(RivaLanguageUnderstanding, transport);
const messages = (examples: readonly Example[]) =>
  examples.map((one) => ({ ...one, slots: [...one.slots] }));
const ask = (query: string, domain = "coffee") =>
  language.analyzeIntent({ query, options: { domain } });

async function collect<T>(stream: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of stream) all.push(item);
  return all;
}

const train = (domain: string, examples: readonly Example[]) =>
  collect(trainer.trainDomain({ domain, examples: messages(examples) }));

let threshold = 0;
beforeAll(async () => {
  threshold = (await train("coffee", COFFEE)).at(-1)?.threshold ?? 0;
});

test("finds the intent, and slot values that it has never seen, after an emoji", async () => {
  const response = await ask("☕🙂 Can I get five large macchiatos with almond milk?");
  expect(outcomeOf(response)).toEqual({
    intent: "order_drink",
    slots: [
      { label: "count", value: "five" },
      { label: "size", value: "large" },
      { label: "drink", value: "macchiatos" },
      { label: "extra", value: "almond milk" },
    ],
  });
  expect(response.slots[0].span[0]).toMatchObject({ start: 13, end: 16 });
  expect(response.intent?.score).toBeGreaterThan(threshold);
});

test.each(["who won the world cup in 1998", "qwerty zxcv asdf", "", "🙂"])(
  "%j is out of scope",
  async (text) => {
    expect((await ask(text)).intent?.score ?? 0).toBeLessThan(threshold);
  },
);

test("the order of the examples makes no difference, and known sentences are not encoded again", async () => {
  const steps = await train("reversed", COFFEE.toReversed());
  expect(steps.map((step) => step.progress?.stage)).not.toContain("encoding");
  const [first, second] = [
    await ask("a table for two at six"),
    await ask("a table for two at six", "reversed"),
  ];
  expect([second.intent, second.slots]).toEqual([first.intent, first.slots]);
});

test("one example corrects its sentence against all the others", async () => {
  const text = "how much is a large mocha";
  expect((await ask(text)).intent?.className).toBe("ask_price");
  await train("taught", [...COFFEE, { text, intent: "opening_hours", slots: [] }]);
  expect((await ask(text, "taught")).intent?.className).toBe("opening_hours");
  expect((await ask("how much is a large latte", "taught")).intent?.className).toBe("ask_price");
});

test("a long query is read to its end", async () => {
  const query = `${"can I get a small flat white please. ".repeat(56)}make me a large mocha`;
  const { slots } = await ask(query);
  const span = [{ start: query.length - "mocha".length, end: query.length - 1 }];
  expect(slots.at(-1)).toMatchObject({ token: "mocha", span });
});

test("a domain of one example works, and can be removed", async () => {
  await train("tiny", [{ text: "open the garage", intent: "open", slots: [] }]);
  expect((await ask("open the garage door", "tiny")).intent?.score).toBeGreaterThan(threshold);
  await trainer.removeDomain({ domain: "tiny" });
  await expect(ask("open up", "tiny")).rejects.toMatchObject({ code: Code.InvalidArgument });
});

test("lists the nearest examples", async () => {
  const request = { domain: "coffee", text: "at what time do you open", count: 2 };
  const { neighbours } = await trainer.findNearestExamples(request);
  expect(neighbours).toHaveLength(2);
  expect(neighbours[0].example?.text).toBe("when do you open");
});

test("cross-validation never trains on the sentence that it predicts, or on a copy of it", async () => {
  const odd = ["what is a quasar", "What is a quasar"].map((text) => ({
    text,
    intent: "odd",
    slots: [],
  }));
  const examples = [...odd, ...COFFEE];
  const steps = await collect(trainer.crossValidate({ examples: messages(examples) }));
  const isRight = steps
    .at(-1)
    ?.predictions.map(({ intent }, index) => intent === examples[index].intent);
  expect(isRight?.slice(0, 2)).toEqual([false, false]);
  expect(isRight?.filter(Boolean).length).toBeGreaterThan(0.7 * COFFEE.length);
});

test("a cancelled training leaves the domain as it was", async () => {
  const controller = new AbortController();
  const examples = messages(COFFEE.map((one) => ({ ...one, intent: "other" })));
  const steps = trainer.trainDomain({ domain: "coffee", examples }, { signal: controller.signal });
  await expect(async () => {
    for await (const _ of steps) controller.abort();
  }).rejects.toMatchObject({ code: Code.Canceled });
  await train("later", COFFEE);
  expect((await ask("cancel it")).intent?.className).toBe("cancel_order");
});

const many = (count: number) =>
  Array.from({ length: count }, (_, at) => ({ text: "a", intent: `i${at}`, slots: [] }));

test.each([
  ["weather", COFFEE, /built-in/],
  ["a/b", COFFEE, /cannot name a domain/],
  ["empty", [], /no examples/],
  ["wide", many(501), /501 intents, and the limit is 500/],
  ["slot", [{ text: "a", intent: "b", slots: [{ label: "c", start: 0, end: 2 }] }], /not within/],
])("refuses the domain %s", async (name, examples, cause) => {
  await expect(train(name, examples)).rejects.toMatchObject({
    code: Code.InvalidArgument,
    rawMessage: expect.stringMatching(cause),
  });
});
