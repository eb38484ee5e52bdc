import type { TimeSpan } from "../../../audio/find-sounds.ts";
import { dot, normalise } from "../../vectors.ts";
import type { Cluster } from "./clusters.ts";
import { mayChangeSpeaker, type TimedText } from "./windows.ts";

export type EmbeddedWindow = Cluster & TimeSpan;

/** What a change of speaker must gain, in cosine times seconds of speech. */
const CHANGE_COSTS = { likely: 0.03, unlikely: 0.2 };
/** A word's time can be off by about this much. */
const SHORTEST_WORD_MS = 100;

/** The index of each word's speaker, on the Viterbi path that fits the windows best. */
export function assignWords(
  words: readonly TimedText[],
  windows: readonly EmbeddedWindow[],
  speakers: readonly Cluster[],
): number[] {
  const centres = speakers.map(({ mean }) => normalise(mean.slice()));
  const cosines = windows.map(({ mean }) => centres.map((centre) => dot(mean, 0, centre)));
  let totals = centres.map(() => 0);
  const origins = words.map((word, index) => {
    const fits = fitsOf(word, windows, cosines);
    const leader = indexOfMax(totals);
    const afterChange = totals[leader] - changeCost(words[index - 1], word);
    const from = totals.map((total, speaker) => (total >= afterChange ? speaker : leader));
    totals = totals.map((total, speaker) => Math.max(total, afterChange) + fits[speaker]);
    return from;
  });
  const path = [indexOfMax(totals)];
  for (const from of origins.toReversed()) path.push(from[path[path.length - 1]]);
  return path.slice(0, -1).reverse();
}

/** How well the word fits each speaker. Windows count by how near their middle is to the word's. */
function fitsOf(word: TimeSpan, windows: readonly TimeSpan[], cosines: readonly number[][]) {
  const middleMs = (word.startMs + word.endMs) / 2;
  const seconds = Math.max(SHORTEST_WORD_MS, word.endMs - word.startMs) / 1000;
  const weights = windows.map(({ startMs, endMs }) =>
    Math.max(0, Math.min(middleMs - startMs, endMs - middleMs) + SHORTEST_WORD_MS),
  );
  const sum = weights.reduce((total, weight) => total + weight, 0) || 1;
  return cosines[0].map((_, speaker) =>
    weights.reduce((fit, weight, at) => fit + (seconds * weight * cosines[at][speaker]) / sum, 0),
  );
}

function changeCost(previous: TimedText | undefined, word: TimedText): number {
  const isLikely = !previous || mayChangeSpeaker(previous, word);
  return isLikely ? CHANGE_COSTS.likely : CHANGE_COSTS.unlikely;
}

function indexOfMax(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}
