import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { readProjectAt } from "../../../src/server/domains/read-source.ts";
import { intentsOf, slotLabelsOf } from "../../../src/text/domains/example.ts";
import { type Bench, type Figure, meanPercent } from "./scoring.ts";

interface Expected {
  readonly name: string;
  readonly format: string;
  readonly intents: number;
  readonly examples: number;
  readonly distinct_examples: number;
  readonly slot_labels: string[];
}

/** Reads each public project as it lies in its repository, and compares the counts. */
export async function evaluateProjects({ folder, read }: Bench): Promise<Figure[]> {
  const isRight: boolean[] = [];
  for (const row of await read<Expected>("projects/expected.jsonl")) {
    const { format, reading } = await readProjectAt(join(folder, "projects", row.name), () => {});
    const { examples, problems } = reading;
    const distinct = new Set(examples.map(({ text, intent }) => `${intent}\n${text}`)).size;
    const found = [
      format,
      intentsOf(examples).length,
      examples.length,
      distinct,
      slotLabelsOf(examples),
      problems,
    ];
    const expected = [
      row.format,
      row.intents,
      row.examples,
      row.distinct_examples,
      row.slot_labels,
      [],
    ];
    isRight.push(isDeepStrictEqual(found, expected));
    if (!isRight.at(-1)) console.error(row.name, JSON.stringify({ found, expected }));
  }
  const set = `${isRight.length} public projects`;
  return [
    { set, measure: "read with the expected counts", value: meanPercent(isRight), goal: 100 },
  ];
}
