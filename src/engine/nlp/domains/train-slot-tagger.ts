import { slotLabelsOf } from "../../../text/domains/example.ts";
import { marginals } from "./chain.ts";
import { descend, hashedWeights, NEGLIGIBLE_GRADIENT, type Steps } from "./descent.ts";
import { type EncodedExample, unpackWordVector } from "./encoded-text.ts";
import {
  findKnownValues,
  formsOf,
  rememberValue,
  slotFeatures,
  type WordSpan,
} from "./slot-features.ts";
import { buildChain, SHARED, type SlotTagger, transitionIndex } from "./slot-tagger.ts";
import { addScaled } from "./vectors.ts";

const SCHEDULE = { updates: 1_400, minPasses: 5, maxPasses: 30 };
const VECTOR_RATE = 1;
const FEATURE_RATE = 0.05;
const TRANSITION_RATE = 0.1;

export function* trainSlotTagger(
  examples: readonly EncodedExample[],
  intents: readonly string[],
): Steps<SlotTagger> {
  const labels = slotLabelsOf(examples.map(({ example }) => example));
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
    vectorWeights: new Float32Array((SHARED + labels.length) * examples[0].sentence.length),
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
  for (const { label, start, end } of example.slots) {
    const taken = spans.at(-1)?.to ?? 0;
    const from = words.findIndex((word, index) => index >= taken && word.end > start);
    const to = words.findLastIndex((word) => word.start < end) + 1;
    if (from >= 0 && from < to) spans.push({ from, to, label: labels.indexOf(label) });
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
  const vector = new Float32Array(text.sentence.length);
  const { values, mask } = tagger.featureWeights;
  const moveRow = (row: number, slope: number) => {
    if (Math.abs(slope) < 5 * NEGLIGIBLE_GRADIENT) return;
    addScaled(tagger.vectorWeights, row * vector.length, vector, -slope * rate * VECTOR_RATE);
  };
  const moveFeatures = (word: number, offset: number, slope: number) => {
    if (Math.abs(slope) < NEGLIGIBLE_GRADIENT) return;
    for (const hash of features[word])
      values[(hash & mask) + offset] -= slope * rate * FEATURE_RATE;
  };
  truth.forEach((right, word) => {
    const row = word * tags;
    slopes[row + right] -= 1;
    transitionSlopes[(word === 0 ? tags : truth[word - 1]) * tags + right] -= 1;
    if (slopes[row + right] > -NEGLIGIBLE_GRADIENT) return;
    unpackWordVector(text, word, vector);
    const shared = [0, 0];
    for (let tag = 1; tag < tags; tag++) {
      shared[(tag + 1) % 2] += slopes[row + tag];
      moveFeatures(word, 1 + allowed[tag], slopes[row + tag]);
      if (tag % 2 === 0) continue;
      moveRow(SHARED + (allowed[tag] >> 1), slopes[row + tag] + slopes[row + tag + 1]);
    }
    shared.forEach((slope, index) => {
      moveRow(index, slope);
      moveFeatures(word, index, slope);
    });
  });
  for (let from = 0; from <= tags; from++) {
    for (let to = 0; to < tags; to++) {
      const step = transitionSlopes[from * tags + to] * rate * TRANSITION_RATE;
      tagger.transitions[transitionIndex(tagger, allowed, from, to)] -= step;
    }
  }
}
