import { readFile } from "node:fs/promises";
import { inOrder } from "../../../src/services/nlp/text-request.ts";
import { type Bench, type Figure, meanPercent } from "./scoring.ts";

const SPECIFIC_DOMAINS = ["weather", "navigation"];

async function readQuestions(): Promise<{ text: string; intent: string }[]> {
  const file = await readFile(new URL("free-wording.txt", import.meta.url), "utf8");
  const [, ...sections] = file.split(/^== /m);
  return sections.flatMap((section) => {
    const [intent, ...texts] = section.split("\n").filter(Boolean);
    return texts.map((text) => ({ text, intent }));
  });
}

/** Freely worded questions, and queries that are none of ours, with no domain named. */
export async function evaluateWording({ client, read }: Bench): Promise<Figure[]> {
  const ask = (rows: readonly { text: string }[]) =>
    inOrder(rows, ({ text }) => client.analyzeIntent({ query: text }));
  const questions = await readQuestions();
  const answers = await ask(questions);
  const routed = answers.map(({ domainStr }, index) =>
    questions[index].intent.startsWith(`${domainStr}.`),
  );
  const right = answers.map(({ intent }, index) => intent?.className === questions[index].intent);
  const foreign = await ask(await read("intents/clinc_oos.dev.jsonl"));
  const drawnIn = foreign.map(({ domainStr }) => SPECIFIC_DOMAINS.includes(domainStr));
  const set = `${questions.length} freely worded questions`;
  return [
    { set, measure: "routed rightly", value: meanPercent(routed), goal: 90 },
    { set, measure: "intents", value: meanPercent(right), goal: 88 },
    {
      set: "CLINC",
      measure: "drawn into `weather` or `navigation`",
      value: meanPercent(drawnIn),
      limit: 3,
    },
  ];
}
