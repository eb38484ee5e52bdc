import { inOrder } from "../../../src/services/nlp/text-request.ts";
import {
  type Bench,
  type Figure,
  type Labelled,
  labelledSpans,
  meanPercent,
  spanF1,
} from "./scoring.ts";
import { withSwappedLetters } from "./typing-errors.ts";

export interface Row {
  readonly text: string;
  readonly intent: string;
  readonly slots: Labelled[];
}

const SETS = [
  { set: "MASSIVE, `assistant`", file: "massive", domain: "assistant", intents: 86, slots: 75 },
  { set: "`weather`", file: "riva_weather", domain: "weather", intents: 97, slots: 95 },
  { set: "`navigation`", file: "riva_navigation", domain: "navigation", intents: 90, slots: 90 },
];
const BINS = 10;

/** How far scores are from the share that is right, over ten bins of score. */
export function calibrationError(scores: readonly number[], isRight: readonly boolean[]): number {
  const gaps = new Array<number>(BINS + 1).fill(0);
  for (const [i, score] of scores.entries())
    gaps[Math.floor(score * BINS)] += score - Number(isRight[i]);
  return (100 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0)) / scores.length;
}

export async function evaluateIntents({ client, read }: Bench): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { set, file, domain, ...goals } of SETS) {
    const rows = await read<Row>(`intents/${file}.dev.jsonl`);
    const texts = rows.map(({ text }) => text);
    const named = await inOrder(texts, (query) =>
      client.analyzeIntent({ query, options: { domain } }),
    );
    const routed = await inOrder(texts, (query) => client.analyzeIntent({ query }));
    const isRight = named.map(({ intent }, i) => intent?.className === rows[i].intent);
    const slots = named.map((response, i) => labelledSpans(texts[i], response.slots));
    const scores = named.map(({ intent }) => intent?.score ?? 0);
    // MASSIVE has weather and travel questions, which belong to the specific domains.
    const isRouted = routed.map(({ domainStr }, i) => {
      if (rows[i].intent === "weather_query") return domainStr === "weather";
      const isTravel = /^transport_|_locations$/.test(rows[i].intent);
      return domainStr === domain || (isTravel && domainStr === "navigation");
    });
    figures.push(
      { set, measure: "intents", value: meanPercent(isRight), goal: goals.intents },
      {
        set,
        measure: "slot F1",
        value: spanF1(
          rows.map((row) => row.slots),
          slots,
        ),
        goal: goals.slots,
      },
      { set, measure: "calibration error", value: calibrationError(scores, isRight) },
      { set, measure: "routed rightly with no domain named", value: meanPercent(isRouted) },
    );
    if (domain !== "assistant") continue;
    const mistyped = await inOrder(withSwappedLetters(rows), async ({ text: query, intent }) => {
      const response = await client.analyzeIntent({ query, options: { domain } });
      return response.intent?.className === intent;
    });
    const value = meanPercent(isRight) - meanPercent(mistyped);
    figures.push({ set, measure: "points lost to two swapped letters", value, limit: 5 });
  }
  return figures;
}
