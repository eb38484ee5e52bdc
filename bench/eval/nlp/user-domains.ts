import { createClient } from "@connectrpc/connect";
import { trainableTransport } from "../../../e2e/support/in-process.ts";
import { RivaLanguageUnderstanding } from "../../../src/gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../../src/gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { inOrder } from "../../../src/services/nlp/text-request.ts";
import { calibrationError, type Row } from "./intents.ts";
import { type Bench, type Figure, labelledSpans, meanPercent, spanF1 } from "./scoring.ts";
import { withSwappedLetters } from "./typing-errors.ts";

const DOMAIN = "snips";
const FEW_EXAMPLES = 10;
const DRAWS = 5;

export async function evaluateUserDomains({ read }: Bench): Promise<Figure[]> {
  const [training, dev, outOfScope] = await Promise.all(
    ["snips.train", "snips.dev", "clinc_oos.dev"].map((name) => read<Row>(`intents/${name}.jsonl`)),
  );
  const transport = trainableTransport();
  const language = createClient(RivaLanguageUnderstanding, transport);
  const train = async (examples: Row[]) => {
    let threshold = 0;
    const trainer = createClient(DomainTrainer, transport);
    for await (const step of trainer.trainDomain({ domain: DOMAIN, examples }))
      threshold = step.threshold;
    return threshold;
  };
  const ask = async (rows: Row[]) => {
    const responses = await inOrder(
      rows.map(({ text }) => text),
      (query) => language.analyzeIntent({ query, options: { domain: DOMAIN } }),
    );
    return {
      scores: responses.map(({ intent }) => intent?.score ?? 0),
      isRight: responses.map(({ intent }, index) => intent?.className === rows[index].intent),
      slotF1: spanF1(
        rows.map(({ slots }) => slots),
        responses.map(({ slots }, index) => labelledSpans(rows[index].text, slots)),
      ),
    };
  };

  const threshold = await train(training);
  const own = await ask(dev);
  const foreign = await ask(outOfScope);
  const passedBy95 = own.scores.toSorted((a, b) => a - b)[Math.floor(0.05 * dev.length)];
  const under = (scores: number[], limit: number) =>
    meanPercent(scores.map((score) => score < limit));
  const few = [];
  for (let draw = 0; draw < DRAWS; draw++) {
    await train(drawFew(training, draw));
    few.push(await ask(dev));
  }
  await train(drawFew(await read<Row>("intents/massive.train.jsonl"), 0));
  const massive = await read<Row>("intents/massive.dev.jsonl");
  const clean = meanPercent((await ask(massive)).isRight);
  const mistyped = meanPercent((await ask(withSwappedLetters(massive))).isRight);
  const fewIntents = few.map(({ isRight }) => meanPercent(isRight));
  const [set, fewSet, foreignSet] = [
    "SNIPS as a user's domain",
    "SNIPS, ten examples an intent",
    "CLINC, sent to SNIPS",
  ];
  return [
    { set, measure: "intents", value: meanPercent(own.isRight), goal: 98 },
    { set, measure: "slot F1", value: own.slotF1, goal: 93 },
    { set, measure: "calibration error", value: calibrationError(own.scores, own.isRight) },
    { set, measure: "under the default threshold", value: under(own.scores, threshold) },
    {
      set: fewSet,
      measure: `intents, mean of ${DRAWS} draws`,
      value: meanPercent(few.flatMap(({ isRight }) => isRight)),
      goal: 90,
    },
    { set: fewSet, measure: "intents, worst draw", value: Math.min(...fewIntents) },
    {
      set: fewSet,
      measure: "slot F1, mean",
      value: meanPercent(few.map(({ slotF1 }) => slotF1 / 100)),
    },
    { set: "MASSIVE, ten examples an intent", measure: "intents", value: clean },
    {
      set: "MASSIVE, ten examples an intent",
      measure: "points lost to two swapped letters",
      value: clean - mistyped,
      limit: 5,
    },
    {
      set: foreignSet,
      measure: "under the score that 95% of SNIPS passes",
      value: under(foreign.scores, passedBy95),
      goal: 80,
    },
    {
      set: foreignSet,
      measure: "under the default threshold",
      value: under(foreign.scores, threshold),
    },
  ];
}

/** Each intent's first ten rows, or its second ten, and so on. */
function drawFew(rows: readonly Row[], draw: number): Row[] {
  return [...new Set(rows.map(({ intent }) => intent))].flatMap((intent) =>
    rows
      .filter((row) => row.intent === intent)
      .slice(draw * FEW_EXAMPLES, (draw + 1) * FEW_EXAMPLES),
  );
}
