import { EngineError } from "../engine-error.ts";
import type { ModelDefinition } from "../model-definition.ts";
import type { Work } from "../scheduler.ts";
import { meanOf, TextEncoder } from "./encoder/text-encoder.ts";
import type { Span } from "./encoder/words.ts";

const LAYER_WIDTH = 384;
const WINDOW = { maxTokens: 126, contextTokens: 16 };
/** Enough to use the matrix kernels well, and still a short run on WebAssembly. */
const BATCH_TOKENS = 128;

/** Each token's vectors take 9 kB, so without a limit one call could take gigabytes. */
const MAX_TOKENS = 20_000;

function requireWithinLimit(tokens: number): void {
  if (tokens <= MAX_TOKENS) return;
  const message = `A text has ${tokens} tokens, and a domain of your own reads up to ${MAX_TOKENS}. Send it in parts.`;
  throw new EngineError("limit", message);
}

export interface EncodedText {
  /** The published model's sentence embedding: 384 values, of unit length. */
  readonly sentence: Float32Array;
  /** Each mark is a word of its own. Emoji are in no word. */
  readonly words: readonly Span[];
  /** For each word, layers 2, 4 and 6 side by side, 384 values each, as the mean of its pieces. */
  readonly wordVectors: readonly Float32Array[];
}

export interface SentenceEncoder {
  /** A text's result does not depend on the others. Many at once are faster than one by one. */
  encode(texts: readonly string[], work: Work): Promise<EncodedText[]>;
  isCommonWord(word: string): boolean;
}

/** all-MiniLM-L6-v2, unchanged by training. */
export const SENTENCE_ENCODER: ModelDefinition<SentenceEncoder> = {
  id: "sentence-encoder",
  async load(context) {
    const encoder = await TextEncoder.load(context, "uncased");
    return {
      isCommonWord: encoder.isCommonWord,
      async encode(texts, work) {
        const tokenised = await Promise.all(texts.map((text) => encoder.tokenise(text)));
        for (const { pieces } of tokenised) requireWithinLimit(pieces.flat().length);
        const pieces = tokenised.map((text) => text.pieces);
        const readings = await encoder.readAll(pieces, WINDOW, work, BATCH_TOKENS);
        return readings.map((reading, index) => {
          const mean = reading.mean("states").slice(-LAYER_WIDTH);
          const size = Math.sqrt(mean.reduce((sum, value) => sum + value * value, 0));
          return {
            sentence: mean.map((value) => value / size),
            words: tokenised[index].words,
            wordVectors: reading.ofWords("states").map((rows) => meanOf(rows)),
          };
        });
      },
    };
  },
  async givesKnownAnswer(model, work) {
    const [a, b, other] = await model.encode(
      [
        "Could you tell me whether it is going to rain in the north of the country over the weekend?",
        "Is wet weather expected up north on Saturday and Sunday?",
        "Play some jazz.",
      ],
      work,
    );
    const likeness = ({ sentence }: EncodedText) =>
      sentence.reduce((sum, value, index) => sum + value * a.sentence[index], 0);
    return Math.abs(likeness(b) - 0.78) < 0.03 && Math.abs(likeness(other)) < 0.03;
  },
};
