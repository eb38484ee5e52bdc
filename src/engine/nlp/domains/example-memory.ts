import type { Example } from "../../../text/domains/example.ts";
import { addScaled, dot, normalise } from "../../vectors.ts";
import type { EncodedExample, EncodedText } from "./encoded-text.ts";

/** The training examples themselves, kept to say how much a new sentence is like them. */
export interface ExampleMemory {
  readonly examples: readonly Example[];
  /** Each example's intent, by its index. */
  readonly intents: Uint16Array;
  /** A row for each example. */
  readonly vectors: Float32Array;
  /** A row for each intent: the mean direction of its examples. */
  readonly centroids: Float32Array;
  /** For each intent, the forms of its examples' words. */
  readonly vocabularies: readonly Set<number>[];
}

export function memorise(
  encoded: readonly EncodedExample[],
  intentNames: readonly string[],
): ExampleMemory {
  const width = encoded[0].sentence.length;
  const intents = Uint16Array.from(encoded, ({ example }) => intentNames.indexOf(example.intent));
  const vectors = new Float32Array(encoded.length * width);
  const centroids = new Float32Array(intentNames.length * width);
  const vocabularies = intentNames.map(() => new Set<number>());
  encoded.forEach(({ sentence, words }, index) => {
    vectors.set(sentence, index * width);
    addScaled(centroids, intents[index] * width, sentence, 1);
    for (const word of words) vocabularies[intents[index]].add(word.form);
  });
  for (let row = 0; row < centroids.length; row += width) {
    normalise(centroids.subarray(row, row + width));
  }
  return {
    examples: encoded.map(({ example }) => example),
    intents,
    vectors,
    centroids,
    vocabularies,
  };
}

/** The cosine of the text with each example. */
export function similarities(memory: ExampleMemory, { sentence }: EncodedText): Float32Array {
  const cosines = new Float32Array(memory.examples.length);
  for (let index = 0; index < cosines.length; index++) {
    cosines[index] = dot(memory.vectors, index * sentence.length, sentence);
  }
  return cosines;
}

/** For each intent, the text's cosine with its closest example, or 0 if that is more. */
export function closestByIntent(memory: ExampleMemory, text: EncodedText): number[] {
  const closest = memory.vocabularies.map(() => 0);
  similarities(memory, text).forEach((cosine, index) => {
    closest[memory.intents[index]] = Math.max(closest[memory.intents[index]], cosine);
  });
  return closest;
}
