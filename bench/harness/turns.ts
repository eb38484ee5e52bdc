import { setTimeout as sleep } from "node:timers/promises";
import type { Figure } from "./row.ts";
import { mean } from "./statistics.ts";

/** Rivulet or a peer, loaded and ready to do one item of work at a time. */
export interface Contender<Item, Answer extends Timed = Timed> {
  readonly name: string;
  run(item: Item): Promise<Answer>;
  peakBytes(): Promise<number | undefined>;
}

export interface Timed {
  readonly ms: number;
}

/** `values` has each round's mean time for an item, and `answers` are the last round's. */
export type Measured<Answer> = Figure & { readonly answers: readonly Answer[] };

/** Lets the last contender's threads stop spinning. */
const SETTLE_MS = 300;

/**
 * Warms each contender up, then has them do all `items` in turn, `rounds` times over. The order
 * flips in each round, so that a machine that slows down or speeds up favours nobody.
 */
export async function takeTurns<Item, Answer extends Timed>(
  contenders: readonly Contender<Item, Answer>[],
  items: readonly Item[],
  rounds: number,
  warmUp: readonly Item[] = items.slice(0, 3),
): Promise<Measured<Answer>[]> {
  const entries = contenders.map((contender) => ({ contender, rounds: [] as Answer[][] }));
  for (const contender of contenders) await runAll(contender, warmUp);
  for (let round = 0; round < rounds; round++) {
    for (const entry of round % 2 === 0 ? entries : entries.toReversed()) {
      await sleep(SETTLE_MS);
      entry.rounds.push(await runAll(entry.contender, items));
    }
  }
  return Promise.all(
    entries.map(async (entry) => ({
      name: entry.contender.name,
      values: entry.rounds.map((answers) => mean(answers.map(({ ms }) => ms))),
      answers: entry.rounds[rounds - 1],
      peakBytes: await entry.contender.peakBytes(),
    })),
  );
}

async function runAll<Item, Answer extends Timed>(
  contender: Contender<Item, Answer>,
  items: readonly Item[],
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const item of items) answers.push(await contender.run(item));
  return answers;
}
