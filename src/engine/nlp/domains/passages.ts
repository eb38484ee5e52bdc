import type { Engine } from "../../engine.ts";
import type { Work } from "../../scheduler.ts";
import { addScaled, normalise } from "../../vectors.ts";
import { SENTENCE_ENCODER } from "../sentence-encoder.ts";
import { type EncodedText, packText } from "./encoded-text.ts";

/** At most 2,000 characters, which is more than any example has, ending at a space if there is one. */
const PASSAGE = /[\s\S]{1,2000}$|[\s\S]{0,1999}\s|[\s\S]{1,2000}/gu;

export interface Passage extends EncodedText {
  readonly text: string;
  /** Where it starts in the query, in UTF-16 units. Its words count from there. */
  readonly offset: number;
}

/** The detector asks each of the user's domains about the same query in turn. */
const lastEncoded = new WeakMap<Work, { text: string; passages: Passage[] }>();

/** Encodes a query piece by piece, so that a long one is only ever held in its packed form. */
export async function encodePassages(engine: Engine, text: string, work: Work): Promise<Passage[]> {
  const last = lastEncoded.get(work);
  if (last?.text === text) return last.passages;
  const passages: Passage[] = [];
  await engine.withModel(SENTENCE_ENCODER, work.signal, async (encoder) => {
    for (const { 0: part, index } of (text || " ").matchAll(PASSAGE)) {
      const [encoding] = await encoder.encode([part], work);
      passages.push({ ...packText(part, encoding), text: part, offset: index });
    }
  });
  lastEncoded.set(work, { text, passages });
  return passages;
}

/** What the intent of the whole query is judged by. Slots are found in each passage. */
export function joinPassages(passages: readonly Passage[]): EncodedText {
  const [first] = passages;
  if (passages.length === 1) return first;
  const sum = new Float32Array(first.sentence.length);
  for (const { sentence, words } of passages) addScaled(sum, 0, sentence, 1 + words.length);
  return { ...first, sentence: normalise(sum), words: passages.flatMap(({ words }) => words) };
}
