import { checkDomainName } from "../../../text/domains/domain-name.ts";
import { DomainError, type Example } from "../../../text/domains/example.ts";
import type { Engine } from "../../engine.ts";
import type { Work } from "../../scheduler.ts";
import { type Analysis, type Domain, RESERVED_DOMAIN_NAMES } from "../intents/domain.ts";
import { SENTENCE_ENCODER } from "../sentence-encoder.ts";
import { analyseEncoded, type DomainModel } from "./domain-model.ts";
import { type EncodedText, packText } from "./encoded-text.ts";
import { similarities } from "./example-memory.ts";
import { THRESHOLD } from "./scope.ts";

export function checkUserDomainName(name: string): void {
  checkDomainName(name);
  if (RESERVED_DOMAIN_NAMES.includes(name.toLowerCase())) {
    throw new DomainError(
      `"${name}" is the name of a built-in domain. Choose another, such as my-${name}.`,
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
    return analyseEncoded(this.model, await encode(engine, text, work));
  }

  /** Closest first. */
  async nearestExamples(
    engine: Engine,
    text: string,
    work: Work,
  ): Promise<{ example: Example; similarity: number }[]> {
    const { memory } = this.model;
    const cosines = similarities(memory, await encode(engine, text, work));
    return memory.examples
      .map((example, index) => ({ example, similarity: cosines[index] }))
      .sort((a, b) => b.similarity - a.similarity);
  }
}

function encode(engine: Engine, text: string, work: Work): Promise<EncodedText> {
  return engine.withModel(SENTENCE_ENCODER, work.signal, async (encoder) =>
    packText(text, (await encoder.encode([text], work))[0]),
  );
}
