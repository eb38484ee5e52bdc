/** One choice: the features of each candidate, and which candidate is right. */
export interface Choice {
  readonly candidates: readonly (readonly number[])[];
  readonly right: number;
}

/** A seeded generator of numbers from 0 up to 1 (Park and Miller's). */
export function seededRandom(): () => number {
  let state = 1;
  return () => {
    state = (state * 48_271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
}

export function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Each step leaves out this share of the features, so that no answer hangs on one of them. */
const DROPOUT = 0.3;

/** Logistic regression by AdaGrad. It changes `weights`, so one stage can start from another's. */
export function fitWeights(
  weights: Map<number, number>,
  choices: readonly Choice[],
  { epochs, rate }: { epochs: number; rate: number },
): void {
  const random = seededRandom();
  const features = [...new Set(choices.flatMap(({ candidates }) => candidates.flat()))];
  const slots = new Map(features.map((feature, slot) => [feature, slot]));
  const values = Float64Array.from(features, (feature) => weights.get(feature) ?? 0);
  const squares = new Float64Array(features.length).fill(1);
  const examples = choices.map(({ candidates, right }) => ({
    right,
    candidates: candidates.map((own) => own.map((feature) => slots.get(feature) ?? 0)),
  }));
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const { candidates, right } of shuffled(examples, random)) {
      // Candidates list like features in like places, and must lose the same ones.
      const isKept = candidates[0].map(() => random() >= DROPOUT);
      const kept = candidates.map((own) => own.filter((_, at) => isKept[at]));
      const scores = kept.map((own) => own.reduce((sum, slot) => sum + values[slot], 0));
      const odds = scores.map((score) => Math.exp(score - Math.max(...scores)));
      const total = odds.reduce((sum, each) => sum + each);
      for (const [index, own] of kept.entries()) {
        const gradient = odds[index] / total - Number(index === right);
        for (const slot of own) {
          squares[slot] += gradient ** 2;
          values[slot] -= (rate * gradient) / Math.sqrt(squares[slot]);
        }
      }
    }
  }
  for (const [slot, feature] of features.entries()) weights.set(feature, values[slot]);
}
