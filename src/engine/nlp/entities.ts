import type { Engine } from "../engine.ts";
import type { ModelDefinition } from "../model-definition.ts";
import type { Work } from "../scheduler.ts";
import { decodeSpans, labelsOfTags } from "./bio-spans.ts";
import { TextEncoder } from "./encoder/text-encoder.ts";
import type { LabelledSpan } from "./intents/domain.ts";
import { restoreCase } from "./punctuation/restore-case.ts";

/** In the order of the checkpoint's outputs. */
const TAGS = ["O", "B-MISC", "I-MISC", "B-PER", "I-PER", "B-ORG", "I-ORG", "B-LOC", "I-LOC"];
const WINDOW = { maxTokens: 126, contextTokens: 20 };
/** The checkpoint is too sure of itself: it gives made-up words 0.99. */
const TEMPERATURE = 1.5;

export const ENTITY_LABELS = labelsOfTags(TAGS);

async function tag(encoder: TextEncoder, text: string, work: Work): Promise<LabelledSpan[]> {
  const { words, pieces } = await encoder.tokenise(text);
  const reading = await encoder.read(pieces, WINDOW, work);
  const logits = reading.ofWords("logits").map(([row]) => row.map((each) => each / TEMPERATURE));
  return decodeSpans(words, logits, TAGS);
}

const ENTITY_MODEL: ModelDefinition<TextEncoder> = {
  id: "entities",
  load: (context) => TextEncoder.load(context, "cased"),
  async givesKnownAnswer(encoder, work) {
    const text =
      "When she was young, Marie Curie left Warsaw and went to live with her sister in Paris.";
    const found = await tag(encoder, text, work);
    return `${found.map(({ labels }) => labels[0].label)}` === "PER,LOC,LOC";
  },
};

/** The model reads capitals, so text without them gets them first. */
export async function findEntities(
  engine: Engine,
  text: string,
  work: Work,
): Promise<LabelledSpan[]> {
  const cased = await restoreCase(engine, text, work);
  return engine.withModel(ENTITY_MODEL, work.signal, (encoder) => tag(encoder, cased, work));
}
