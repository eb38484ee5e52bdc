import { marginals } from "./chain.ts";
import { descend, hashedWeights, NEGLIGIBLE_GRADIENT, type Steps } from "./descent.ts";
import { type EncodedExample, STEPS_PER_UNIT } from "./encoded-text.ts";
import {
  findKnownValues,
  formsOf,
  rememberValue,
  slotFeatures,
  type WordSpan,
} from "./slot-features.ts";
import {
  buildChain,
  SHARED,
  type SlotTagger,
  taggedLabel,
  transitionIndex,
} from "./slot-tagger.ts";
import { addToRow } from "./word-products.ts";

const SCHEDULE = { updates: 1_400, minPasses: 5, maxPasses: 30 };
/** A rate of 1 for vectors of unit length. */
const VECTOR_RATE = 1 / STEPS_PER_UNIT ** 2;
const FEATURE_RATE = 0.05;
const TRANSITION_RATE = 0.1;
/** A whole row is dearer to move than a few features. */
const NEGLIGIBLE_ROW_GRADIENT = 5 * NEGLIGIBLE_GRADIENT;

export function* trainSlotTagger(
  examples: readonly EncodedExample[],
  intents: readonly string[],
): Steps<SlotTagger> {
  const labels = [
    ...new Set(examples.flatMap(({ example }) => example.slots.map(taggedLabel))),
  ].sort();
  const tagCount = 2 * labels.length + 1;
  const items = examples.map((encoded) => ({
    hash: encoded.hash,
    encoded,
    intent: intents.indexOf(encoded.example.intent),
    spans: wordSpans(encoded, labels),
    values: undefined as WordSpan[] | undefined,
  }));
  const tagSets = intents.map(() => new Set([0]));
  const knownValues = new Map();
  for (const { encoded, intent, spans } of items) {
    for (const span of spans) {
      tagSets[intent].add(2 * span.label + 1).add(2 * span.label + 2);
      rememberValue(knownValues, encoded.words, span);
    }
  }
  const tagger: SlotTagger = {
    labels,
    tagsByIntent: tagSets.map((tags) => [...tags].sort((a, b) => a - b)),
    vectorWeights: new Float64Array((SHARED + labels.length) * examples[0].sentence.length),
    featureWeights: hashedWeights(examples.length, SHARED + tagCount),
    transitions: new Float32Array((tagCount + 1) * tagCount),
    knownValues,
  };

  const taggable = items.filter(({ intent }) => tagSets[intent].size > 1);
  yield* descend(taggable, SCHEDULE, (item, rate, seed) => {
    const { encoded, intent, spans } = item;
    const { words } = encoded;
    item.values ??= findKnownValues(knownValues, words, spans);
    const features = slotFeatures(words, formsOf(words, spans, seed), intent, item.values);
    learn(tagger, encoded, tagger.tagsByIntent[intent], features, spans, rate);
  });
  return tagger;
}

/** A slot takes each word that it touches, unless an earlier slot has taken it. */
function wordSpans({ example, words }: EncodedExample, labels: readonly string[]): WordSpan[] {
  const spans: WordSpan[] = [];
  for (const slot of example.slots) {
    const { start, end } = slot;
    const taken = spans.at(-1)?.to ?? 0;
    const from = words.findIndex((word, index) => index >= taken && word.end > start);
    const to = words.findLastIndex((word) => word.start < end) + 1;
    if (from >= 0 && from < to) spans.push({ from, to, label: labels.indexOf(taggedLabel(slot)) });
  }
  return spans;
}

/** One step down the gradient of a sentence's log loss: what is expected, less what is there. */
function learn(
  tagger: SlotTagger,
  text: EncodedExample,
  allowed: readonly number[],
  features: readonly (readonly number[])[],
  spans: readonly WordSpan[],
  rate: number,
): void {
  const tags = allowed.length;
  const transitionSlopes = new Float64Array((tags + 1) * tags);
  const slopes = marginals(buildChain(tagger, text, allowed, features), transitionSlopes);
  const truth = features.map(() => 0);
  for (const { from, to, label } of spans) {
    truth[from] = allowed.indexOf(2 * label + 1);
    truth.fill(truth[from] + 1, from + 1, to);
  }
  for (let word = 0; word < truth.length; word++) {
    const row = word * tags;
    slopes[row + truth[word]] -= 1;
    transitionSlopes[(word === 0 ? tags : truth[word - 1]) * tags + truth[word]] -= 1;
    if (slopes[row + truth[word]] > -NEGLIGIBLE_GRADIENT) continue;
    let anyBegins = 0;
    let anyContinues = 0;
    for (let tag = 1; tag < tags; tag += 2) {
      const begins = slopes[row + tag];
      const continues = slopes[row + tag + 1];
      anyBegins += begins;
      anyContinues += continues;
      moveFeatures(tagger, features[word], 1 + allowed[tag], begins, rate);
      moveFeatures(tagger, features[word], 2 + allowed[tag], continues, rate);
      moveRow(tagger, text, word, SHARED + (allowed[tag] >> 1), begins + continues, rate);
    }
    moveFeatures(tagger, features[word], 0, anyBegins, rate);
    moveFeatures(tagger, features[word], 1, anyContinues, rate);
    moveRow(tagger, text, word, 0, anyBegins, rate);
    moveRow(tagger, text, word, 1, anyContinues, rate);
  }
  for (let from = 0; from <= tags; from++) {
    for (let to = 0; to < tags; to++) {
      const step = transitionSlopes[from * tags + to] * rate * TRANSITION_RATE;
      tagger.transitions[transitionIndex(tagger, allowed, from, to)] -= step;
    }
  }
}

function moveFeatures(
  { featureWeights: { values, mask } }: SlotTagger,
  hashes: readonly number[],
  offset: number,
  slope: number,
  rate: number,
): void {
  if (Math.abs(slope) < NEGLIGIBLE_GRADIENT) return;
  for (const hash of hashes) values[(hash & mask) + offset] -= slope * rate * FEATURE_RATE;
}

function moveRow(
  { vectorWeights }: SlotTagger,
  { wordVectors, sentence: { length: width } }: EncodedExample,
  word: number,
  row: number,
  slope: number,
  rate: number,
): void {
  if (Math.abs(slope) < NEGLIGIBLE_ROW_GRADIENT) return;
  addToRow(vectorWeights, row, wordVectors, word * width, width, -slope * rate * VECTOR_RATE);
}
