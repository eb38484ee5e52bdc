import type { LabelledSpan } from "../intents/domain.ts";
import { bestPath, type Chain, marginals } from "./chain.ts";
import type { HashedWeights } from "./descent.ts";
import type { EncodedText } from "./encoded-text.ts";
import { findKnownValues, formsOf, type KnownValues, slotFeatures } from "./slot-features.ts";
import { multiplyRows } from "./word-products.ts";

/**
 * A conditional random field over the tags "outside" (0), and "begins" (2k + 1) and "continues"
 * (2k + 2) for each label k. A sentence can only get the labels that its intent's examples have,
 * which keeps the chain small however many labels the domain has.
 */
export interface SlotTagger {
  readonly labels: readonly string[];
  /** For each intent, the tags that it allows, in order. */
  readonly tagsByIntent: readonly (readonly number[])[];
  /** Rows for a word's vector: "begins any slot", "continues any slot", then one for each label. */
  readonly vectorWeights: Float64Array;
  /** For each feature: "begins any slot", "continues any slot", then one for each other tag. */
  readonly featureWeights: HashedWeights;
  /** Log scores from tag to tag, with a last row for the start of the sentence. */
  readonly transitions: Float32Array;
  readonly knownValues: KnownValues;
}

/** The rows and weights that all labels share come first. */
export const SHARED = 2;

export function tagSlots(tagger: SlotTagger, text: EncodedText, intent: number): LabelledSpan[] {
  const { words } = text;
  const allowed = tagger.tagsByIntent[intent];
  if (allowed.length === 1 || words.length === 0) return [];
  const values = findKnownValues(tagger.knownValues, words);
  const chain = buildChain(
    tagger,
    text,
    allowed,
    slotFeatures(words, formsOf(words), intent, values),
  );
  const path = bestPath(chain);
  const probabilities = marginals(chain);
  const slots: LabelledSpan[] = [];
  path.forEach((chosen, from) => {
    if (chosen % 2 === 0) return;
    let to = from + 1;
    while (path[to] === chosen + 1) to++;
    const labelAt = (begins: number) => {
      let sum = 0;
      for (let at = from * chain.tags + begins; at < to * chain.tags; at += chain.tags) {
        sum += probabilities[at] + probabilities[at + 1];
      }
      return { label: tagger.labels[allowed[begins] >> 1], score: Math.min(1, sum / (to - from)) };
    };
    const others = allowed.flatMap((_, tag) =>
      tag % 2 === 1 && tag !== chosen ? labelAt(tag) : [],
    );
    const labels = [labelAt(chosen), ...others.sort((a, b) => b.score - a.score)];
    slots.push({ start: words[from].start, end: words[to - 1].end, labels });
  });
  return slots;
}

/** Scores a sentence. The chain's tags are positions in `allowed`, and "outside" scores 0. */
export function buildChain(
  tagger: SlotTagger,
  text: EncodedText,
  allowed: readonly number[],
  features: readonly (readonly number[])[],
): Chain {
  const { values, mask } = tagger.featureWeights;
  const tags = allowed.length;
  const width = text.sentence.length;
  const rows = [0, 1, ...allowed.filter((tag) => tag % 2 === 1).map((tag) => SHARED + (tag >> 1))];
  const products: number[] = [];
  const emissions = new Float64Array(features.length * tags);
  for (let word = 0; word < features.length; word++) {
    multiplyRows(tagger.vectorWeights, rows, text.wordVectors, word * width, width, products);
    let begins = products[0];
    let continues = products[1];
    const hashes = features[word];
    for (const hash of hashes) {
      begins += values[hash & mask];
      continues += values[(hash & mask) + 1];
    }
    for (let tag = 1; tag < tags; tag += 2) {
      const offset = 1 + allowed[tag];
      let beginsLabel = begins + products[SHARED + (tag >> 1)];
      let continuesLabel = continues + products[SHARED + (tag >> 1)];
      for (let index = 0; index < hashes.length; index++) {
        const at = (hashes[index] & mask) + offset;
        beginsLabel += values[at];
        continuesLabel += values[at + 1];
      }
      emissions[word * tags + tag] = beginsLabel;
      emissions[word * tags + tag + 1] = continuesLabel;
    }
  }
  const transitions = new Float64Array((tags + 1) * tags);
  for (let from = 0; from <= tags; from++) {
    for (let to = 0; to < tags; to++) {
      const continuesAnother = to > 0 && to % 2 === 0 && from !== to && from !== to - 1;
      if (continuesAnother) continue;
      const score = tagger.transitions[transitionIndex(tagger, allowed, from, to)];
      transitions[from * tags + to] = Math.exp(score);
    }
  }
  return { tags, emissions, transitions };
}

/** Where the tagger keeps the score of a step between two of a chain's tags. */
export function transitionIndex(
  { labels }: SlotTagger,
  allowed: readonly number[],
  from: number,
  to: number,
): number {
  const tagCount = 2 * labels.length + 1;
  return (from < allowed.length ? allowed[from] : tagCount) * tagCount + allowed[to];
}
