import { inOrder } from "../../../src/services/nlp/text-request.ts";
import {
  answerF1,
  type Bench,
  type Figure,
  type Labelled,
  labelledSpans,
  meanPercent,
  spanF1,
} from "./scoring.ts";

/** PyTorch's predictions for each row, as `reference/language.py` writes them. */
export interface Reference {
  readonly entities: Labelled[][];
  readonly answers: string[];
}

interface Question {
  readonly question: string;
  readonly context: string;
  readonly answers: { text: string }[];
}

/** The goal is to stay within one point of PyTorch. */
function beside(set: string, value: number, reference?: number): Figure[] {
  if (reference === undefined) return [{ set, measure: "F1", value }];
  return [
    { set, measure: "F1", value, goal: reference - 1 },
    { set, measure: "F1 in PyTorch", value: reference },
  ];
}

export async function evaluateEntities(
  { client, read }: Bench,
  reference?: Reference,
): Promise<Figure[]> {
  const set = "wikigold";
  const rows = await read<{ text: string; entities: Labelled[] }>("entities/wikigold.dev.jsonl");
  const f1 = (found: Labelled[][]) =>
    spanF1(
      rows.map(({ entities }) => entities),
      found,
    );
  const find = (texts: string[]) =>
    inOrder(texts, async (query) =>
      labelledSpans(query, (await client.analyzeEntities({ query })).results[0].results),
    );
  const texts = rows.map(({ text }) => text);
  return [
    ...beside(set, f1(await find(texts)), reference && f1(reference.entities)),
    {
      set,
      measure: "F1 in lower case",
      value: f1(await find(texts.map((text) => text.toLowerCase()))),
    },
  ];
}

export async function evaluateAnswers(
  { client, read }: Bench,
  reference?: Reference,
): Promise<Figure[]> {
  const set = "XQuAD";
  const rows = await read<Question>("questions/xquad_en.dev.jsonl");
  const f1 = (found: string[]) =>
    meanPercent(
      rows.map(({ answers }, i) =>
        Math.max(...answers.map(({ text }) => answerF1(text, found[i]))),
      ),
    );
  const answer = (questions: Question[]) =>
    inOrder(
      questions,
      async ({ question: query, context }) =>
        (await client.naturalQuery({ query, context })).results[0].answer,
    );
  const declined = (measure: string, found: string[]) => ({
    set,
    measure,
    value: meanPercent(found.map((text) => text === "")),
  });
  const everyEighth = (questions: Question[]) => questions.filter((_, i) => i % 8 === 0);
  const found = await answer(rows);
  const misplaced = rows.map((row, i) => ({
    ...row,
    context: rows[(i + (rows.length >> 1)) % rows.length].context,
  }));
  const unanswerable = await read<Question>("questions/squad2_unanswerable.dev.jsonl");
  return [
    ...beside(set, f1(found), reference && f1(reference.answers)),
    declined("empty answers", found),
    declined("empty answers, given another article", await answer(everyEighth(misplaced))),
    declined(
      "empty answers to SQuAD 2.0's unanswerable questions",
      await answer(everyEighth(unanswerable)),
    ),
  ];
}
