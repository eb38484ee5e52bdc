import type { Sentence } from "./plain-text.ts";

const VOCABULARY = 20_000;
const CLASSES = 80;
/** As neighbours, the commonest words count as themselves, and the others as their class. */
const COMMONEST = 80;
const EDGE = COMMONEST + CLASSES;
const SIDE = EDGE + 1;
const ROUNDS = 10;

/** Groups words by their left and right neighbours, with k-means. Gives each class's words. */
export function findWordClasses(sentences: readonly Sentence[]): string[][] {
  const tokens = sentences.flatMap((sentence) =>
    sentence.flatMap(({ text, mark }) => (mark ? [text.toLowerCase(), ""] : text.toLowerCase())),
  );
  const counts = new Map<string, number>();
  for (const token of tokens) if (token) counts.set(token, (counts.get(token) ?? 0) + 1);
  const words = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, VOCABULARY)
    .map(([word]) => word);
  const ranks = new Map(words.map((word, rank) => [word, rank]));
  const text = Int32Array.from(tokens, (token) => (token ? (ranks.get(token) ?? RARE) : MARK));

  let classOf: number[] = [];
  let centres: Float32Array[] | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const vectors = neighbourVectors(text, words.length, classOf);
    // The first centres are words from all through the commoner part of the vocabulary.
    centres = centres
      ? meansOf(vectors, classOf)
      : Array.from({ length: CLASSES }, (_, id) => vectors[Math.round(id ** 1.7)]);
    const current = centres;
    classOf = vectors.map((vector) => nearest(vector, current));
  }
  return Array.from({ length: CLASSES }, (_, id) => words.filter((_, at) => classOf[at] === id));
}

const MARK = -1;
const RARE = -2;

function neighbourVectors(text: Int32Array, wordCount: number, classOf: readonly number[]) {
  const vectors = Array.from({ length: wordCount }, () => new Float32Array(2 * SIDE));
  const count = (vector: Float32Array, side: number, rank: number) => {
    if (rank === MARK) vector[side + EDGE]++;
    else if (rank >= 0 && rank < COMMONEST) vector[side + rank]++;
    else if (rank >= 0 && rank < classOf.length) vector[side + COMMONEST + classOf[rank]]++;
  };
  for (let at = 1; at < text.length - 1; at++) {
    if (text[at] < 0) continue;
    count(vectors[text[at]], 0, text[at - 1]);
    count(vectors[text[at]], SIDE, text[at + 1]);
  }
  return vectors.map((vector) => unit(vector.map(Math.sqrt)));
}

function meansOf(vectors: readonly Float32Array[], classOf: readonly number[]): Float32Array[] {
  const sums = Array.from({ length: CLASSES }, () => new Float32Array(2 * SIDE));
  for (const [rank, vector] of vectors.entries()) {
    // A common word's neighbours are better known, and matter more.
    const weight = 1 / Math.sqrt(rank + COMMONEST);
    for (let i = 0; i < vector.length; i++) sums[classOf[rank]][i] += weight * vector[i];
  }
  return sums.map(unit);
}

function nearest(vector: Float32Array, centres: readonly Float32Array[]): number {
  const likeness = centres.map((centre) => dot(vector, centre));
  return likeness.indexOf(Math.max(...likeness));
}

function unit(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((each) => each / length);
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
