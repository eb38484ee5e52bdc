import { createClient } from "@connectrpc/connect";
import { describe, expect, it } from "vitest";
import { testTransport } from "../../../e2e/support/in-process.ts";
import type { Domain } from "../../engine/nlp/intents/domain.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";

const domains = new Map<string, Domain>();
const client = createClient(RivaLanguageUnderstanding, testTransport({ domains }));

async function analyse(query: string, { domain = "", after = "" } = {}) {
  const context = { case: "previousIntent", value: after } as const;
  const response = await client.analyzeIntent({ query, options: { domain, context } });
  return {
    domain: response.domain?.className,
    intent: response.intent?.className,
    slots: Object.fromEntries(
      response.slots.map(({ label, token }) => [label[0].className, token]),
    ),
  };
}

describe("AnalyzeIntent", () => {
  it.each([
    [
      "Will it rain in Zwolle tomorrow?",
      "weather",
      "weather.rainfall_yes_no",
      { weatherplace: "zwolle", weatherforecastdaily: "tomorrow" },
    ],
    [
      "what's the temperature in chipping sodbury",
      "weather",
      "weather.temprature",
      { weatherplace: "chipping sodbury" },
    ],
    [
      "How do I get to Llandudno from Chester?",
      "navigation",
      "navigation.showdirection",
      { destinationplace: "llandudno", sourceplace: "chester" },
    ],
    ["Set an alarm for 7:30 am", "assistant", "alarm_set", { time: "7:30 am" }],
  ])("routes %j, and finds towns that it has never seen", async (query, domain, intent, slots) => {
    expect(await analyse(query)).toEqual({ domain, intent, slots });
  });

  it.each(["asdf qwer zxcv", "the cat sat on the mat", "", "😀?", "and tomorrow?"])(
    "leaves intent and slots unset for %j",
    async (query) => {
      expect(await analyse(query)).toEqual({
        domain: "nomatch.none",
        intent: undefined,
        slots: {},
      });
    },
  );

  it("stays in a named domain", async () => {
    expect(await analyse("will it rain today", { domain: "assistant" })).toMatchObject({
      domain: "assistant",
      intent: "weather_query",
    });
  });

  it.each(["weather", "navigation", "assistant"])("scores nonsense low in %s", async (domain) => {
    const { intent } = await client.analyzeIntent({
      query: "flurb zxq wibble",
      options: { domain },
    });
    expect(intent?.score).toBeLessThan(0.3);
  });

  it.each([
    ["weather.snow", "and tomorrow?", "weather.snow", { weatherforecastdaily: "tomorrow" }],
    ["weather.sunny", "What about in Tromsø?", "weather.sunny", { weatherplace: "tromsø" }],
    [
      "navigation.getdistance",
      "and by bike",
      "navigation.getdistance",
      { navigationmethod: "bike" },
    ],
    ["calendar_query", "and tomorrow?", "calendar_query", { date: "tomorrow" }],
    ["weather.weather", "and will it snow?", "weather.snow_yes_no", {}],
    ["weather.weather", "tell me a joke", "general_joke", {}],
    ["weather.weather", "asdf qwer", undefined, {}],
    ["no.such.intent", "and tomorrow?", undefined, {}],
  ])("after %s, takes %j for %s", async (after, query, intent, slots) => {
    const result = await analyse(query, { after });
    expect([result.intent, result.slots]).toEqual([intent, slots]);
  });

  it("counts spans in code points, with the end included", async () => {
    const { slots } = await client.analyzeIntent({ query: "😀🌧️ is it cold in São Tomé?" });
    expect(slots).toMatchObject([{ token: "são tomé", span: [{ start: 18, end: 25 }] }]);
  });

  it("finds a slot at the end of a long text", async () => {
    const query = `${"tell me the weather please. ".repeat(40)}what is the weather in Oslo`;
    expect((await analyse(query, { domain: "weather" })).slots).toEqual({ weatherplace: "oslo" });
  });
});

describe("a domain that is added while the service runs", () => {
  it("comes before assistant for the texts that it takes, and is listed", async () => {
    domains.set("pizza", {
      name: "pizza",
      intents: ["order"],
      slots: [],
      threshold: 0.5,
      analyse: async (_, text) => ({
        intents: [{ label: "order", score: text.includes("pizza") ? 0.55 : 0.45 }],
        slotsFor: () => [],
      }),
    });
    expect(await analyse("order a pizza")).toMatchObject({ domain: "pizza", intent: "order" });
    expect(await analyse("and tomorrow?", { after: "order" })).toMatchObject({ domain: "pizza" });
    expect((await analyse("play some jazz")).domain).toBe("assistant");
    const { modelConfig } = await client.getRivaNLPConfig({ modelName: "riva_intent_pizza" });
    expect(modelConfig).toMatchObject([{ parameters: { intents: "order", built_in: "false" } }]);
    domains.clear();
  });
});

describe("the classifiers", () => {
  it("name domains as Riva does, in the order of the batch", async () => {
    const { results } = await client.classifyText({
      text: ["Is it going to snow in Burlington?", "take me home", "play some jazz", "zxcv qwer"],
      model: { modelName: "riva_text_classification_domain" },
    });
    expect(results.map(({ labels }) => labels.map(({ className }) => className))).toEqual([
      ["meteorology"],
      ["navigation"],
      ["assistant"],
      ["nomatch.none"],
    ]);
  });

  it("give the top_n intents and slot labels, best first", async () => {
    const request = {
      text: ["how humid is it in Lima"],
      model: { modelName: "riva_intent_weather" },
    };
    const [{ labels }] = (await client.classifyText({ ...request, topN: 99 })).results;
    const scores = labels.map(({ score }) => score);
    expect(labels).toHaveLength(13);
    expect(labels[0].className).toBe("weather.humidity");
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    const [{ results }] = (await client.classifyTokens({ ...request, topN: 2 })).results;
    expect(results).toMatchObject([{ token: "lima", label: [{ className: "weatherplace" }, {}] }]);
  });
});
