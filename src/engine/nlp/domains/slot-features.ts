import type { Word } from "./encoded-text.ts";
import { chance, mix } from "./hash.ts";

const MAX_VALUE_WORDS = 8;
const UNKNOWN_FORM = 1;
const EDGE_FORM = 2;
/** How often training hides a slot's word, so that the tagger learns to find values it has not seen. */
const HIDDEN_SHARE = 0.3;

/** A run of words, `to` exclusive, and its label's index. */
export interface WordSpan {
  readonly from: number;
  readonly to: number;
  readonly label: number;
}

/** How often each run of words was each label's value, by their hashes. */
export type KnownValues = Map<number, Map<number, number>>;

export function rememberValue(known: KnownValues, words: readonly Word[], span: WordSpan): void {
  const phrase = words.slice(span.from, span.to).reduce((hash, word) => mix(hash, word.form), 0);
  const counts = known.get(phrase) ?? new Map<number, number>();
  known.set(phrase, counts.set(span.label, (counts.get(span.label) ?? 0) + 1));
}

/** The runs that are known values. A training example's `own` slots do not count for it. */
export function findKnownValues(
  known: KnownValues,
  words: readonly Word[],
  own: readonly WordSpan[] = [],
): WordSpan[] {
  const found: WordSpan[] = [];
  for (let from = 0; from < words.length; from++) {
    let phrase = 0;
    for (let to = from + 1; to <= Math.min(words.length, from + MAX_VALUE_WORDS); to++) {
      phrase = mix(phrase, words[to - 1].form);
      for (const [label, count] of known.get(phrase) ?? []) {
        const isOwn = own.some(
          (span) => span.from === from && span.to === to && span.label === label,
        );
        if (count > (isOwn ? 1 : 0)) found.push({ from, to, label });
      }
    }
  }
  return found;
}

/** The words' forms, with some of those in `slots` hidden, as chosen by `seed`. */
export function formsOf(
  words: readonly Word[],
  slots: readonly WordSpan[] = [],
  seed = 0,
): number[] {
  const forms = words.map((word) => word.form);
  for (const { from, to } of slots) {
    if (chance(mix(seed, from)) < HIDDEN_SHARE) forms.fill(UNKNOWN_FORM, from, to);
  }
  return forms;
}

/** Hashed features of each word: how it is written, its neighbours, the intent and known values. */
export function slotFeatures(
  words: readonly Word[],
  forms: readonly number[],
  intent: number,
  values: readonly WordSpan[],
): number[][] {
  const features = words.map(({ prefix, suffix, shape }, at) => {
    const form = forms[at];
    const before = forms[at - 1] ?? EDGE_FORM;
    const after = forms[at + 1] ?? EDGE_FORM;
    const twoBefore = forms[at - 2] ?? EDGE_FORM;
    const twoAfter = forms[at + 2] ?? EDGE_FORM;
    const hashes = [
      mix(1, intent),
      mix(2, shape),
      mix(3, before),
      mix(4, after),
      mix(5, twoBefore),
      mix(6, twoAfter),
      mix(mix(7, twoBefore), before),
      mix(mix(8, after), twoAfter),
      mix(mix(9, intent), before),
      mix(mix(10, intent), after),
    ];
    if (form === UNKNOWN_FORM) return hashes;
    hashes.push(mix(11, form), mix(12, prefix), mix(13, suffix), mix(mix(14, intent), form));
    hashes.push(mix(mix(15, before), form), mix(mix(16, form), after));
    return hashes;
  });
  for (const { from, to, label } of values) {
    if (forms[from] === UNKNOWN_FORM) continue;
    const kind = mix(mix(17, label), Math.min(to - from, 3));
    for (let at = from; at < to; at++) features[at].push(mix(kind, at === from ? 0 : 1));
  }
  return features;
}
