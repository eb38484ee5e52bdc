import type { Engine } from "../engine.ts";
import type { ModelDefinition } from "../model-definition.ts";
import type { Work } from "../scheduler.ts";
import { TextEncoder } from "./encoder/text-encoder.ts";
import { ranked, type Scored, softmax } from "./scores.ts";

/** In the order of the checkpoint's outputs. */
export const SENTIMENT_LABELS = ["negative", "positive"];
const WINDOW = { maxTokens: 126, contextTokens: 0 };
/** The checkpoint gives almost any text 0.99. With this, its surest answers get about 0.97. */
const TEMPERATURE = 2.5;

async function judge(encoder: TextEncoder, text: string, work: Work): Promise<Scored[]> {
  const { pieces } = await encoder.tokenise(text);
  const logits = (await encoder.read(pieces, WINDOW, work)).mean("logits");
  const scores = softmax(logits.map((logit) => (pieces.length > 0 ? logit / TEMPERATURE : 0)));
  return ranked(SENTIMENT_LABELS, scores);
}

const SENTIMENT_MODEL: ModelDefinition<TextEncoder> = {
  id: "sentiment",
  load: (context) => TextEncoder.load(context, "uncased"),
  async givesKnownAnswer(encoder, work) {
    const review = "I went to see the film with my sister last night, and we both thought it was";
    const [good] = await judge(encoder, `${review} wonderful.`, work);
    const [bad] = await judge(encoder, `${review} terrible.`, work);
    return good.label === "positive" && bad.label === "negative" && good.score + bad.score > 1.8;
  },
};

export function judgeSentiment(engine: Engine, text: string, work: Work): Promise<Scored[]> {
  return engine.withModel(SENTIMENT_MODEL, work.signal, (encoder) => judge(encoder, text, work));
}
