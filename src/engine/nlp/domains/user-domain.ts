import { checkDomainName } from "../../../text/domains/domain-name.ts";
import { DomainError, type Example } from "../../../text/domains/example.ts";
import type { Engine } from "../../engine.ts";
import { type Work, yieldToEvents } from "../../scheduler.ts";
import {
  type Analysis,
  type Domain,
  type LabelledSpan,
  RESERVED_DOMAIN_NAMES,
} from "../intents/domain.ts";
import { type DomainModel, findSlots, rankIntents } from "./domain-model.ts";
import { similarities } from "./example-memory.ts";
import { encodePassages, joinPassages, type Passage } from "./passages.ts";
import { THRESHOLD } from "./scope.ts";

export function checkUserDomainName(name: string): void {
  checkDomainName(name);
  if (RESERVED_DOMAIN_NAMES.includes(name.toLowerCase())) {
    throw new DomainError(
      `"${name}" is the name of a built-in domain. Rename yours, for example to my-${name}.`,
    );
  }
}

/** A domain that was trained from the user's examples. */
export class UserDomain implements Domain {
  readonly intents: readonly string[];
  readonly slots: readonly string[];
  readonly threshold = THRESHOLD;

  constructor(
    readonly name: string,
    private readonly model: DomainModel,
  ) {
    this.intents = model.intents;
    this.slots = model.tagger.labels;
  }

  async analyse(engine: Engine, text: string, work: Work): Promise<Analysis> {
    const passages = await encodePassages(engine, text, work);
    const intents = rankIntents(this.model, joinPassages(passages));
    const slotsIn = (passage: Passage, intent: string) =>
      findSlots(this.model, passage, intent).map(({ labels, start, end }) => ({
        labels,
        start: passage.offset + start,
        end: passage.offset + end,
      }));
    // `slotsFor` cannot pause, so the intent that it will most likely be asked about is done here.
    const likeliest: LabelledSpan[][] = [];
    for (const passage of passages) {
      if (likeliest.length > 0) await yieldToEvents();
      work.signal.throwIfAborted();
      likeliest.push(slotsIn(passage, intents[0].label));
    }
    const slotsFor = (intent: string) =>
      intent === intents[0].label
        ? likeliest.flat()
        : passages.flatMap((passage) => slotsIn(passage, intent));
    return { intents, slotsFor };
  }

  /** Closest first. */
  async nearestExamples(
    engine: Engine,
    text: string,
    work: Work,
  ): Promise<{ example: Example; similarity: number }[]> {
    const { memory } = this.model;
    const cosines = similarities(memory, joinPassages(await encodePassages(engine, text, work)));
    return memory.examples
      .map((example, index) => ({ example, similarity: cosines[index] }))
      .sort((a, b) => b.similarity - a.similarity);
  }
}
