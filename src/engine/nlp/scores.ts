export interface Scored {
  readonly label: string;
  /** From 0 to 1. */
  readonly score: number;
}

export function softmax(logits: ArrayLike<number>): number[] {
  const values = Array.from(logits);
  const peak = Math.max(...values);
  const weights = values.map((value) => Math.exp(value - peak));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Best first. */
export function ranked(labels: readonly string[], scores: readonly number[]): Scored[] {
  return labels
    .map((label, index) => ({ label, score: scores[index] }))
    .sort((a, b) => b.score - a.score);
}
