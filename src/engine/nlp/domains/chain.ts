/**
 * Inference on a linear chain of `tags` tags. `emissions` has a row of log scores for each word.
 * `transitions[from * tags + to]` is a factor, 0 where the step is forbidden, and its last row is
 * for the start of the sentence.
 */
export interface Chain {
  readonly tags: number;
  readonly emissions: Float64Array;
  readonly transitions: Float64Array;
}

/**
 * The forward-backward algorithm: each tag's probability at each word. It adds the expected count
 * of each transition to `transitionCounts`.
 */
export function marginals(chain: Chain, transitionCounts?: Float64Array): Float64Array {
  const { tags, emissions, transitions } = chain;
  const factors = new Float64Array(emissions.length);
  const forward = new Float64Array(emissions.length);
  for (let row = 0; row < emissions.length; row += tags) {
    let top = Number.NEGATIVE_INFINITY;
    for (let tag = 0; tag < tags; tag++) top = Math.max(top, emissions[row + tag]);
    if (row === 0) forward.set(transitions.subarray(tags * tags));
    for (let from = 0; row > 0 && from < tags; from++) {
      const before = forward[row - tags + from];
      for (let to = 0; to < tags; to++) forward[row + to] += before * transitions[from * tags + to];
    }
    let sum = 0;
    for (let at = row; at < row + tags; at++) {
      factors[at] = Math.exp(emissions[at] - top);
      forward[at] *= factors[at];
      sum += forward[at];
    }
    for (let at = row; at < row + tags; at++) {
      forward[at] /= sum;
      factors[at] /= sum;
    }
  }
  const backward = new Float64Array(tags).fill(1);
  const ahead = new Float64Array(tags);
  for (let row = emissions.length - tags; row >= 0; row -= tags) {
    for (let tag = 0; tag < tags; tag++) {
      ahead[tag] = factors[row + tag] * backward[tag];
      forward[row + tag] *= backward[tag];
      if (row === 0 && transitionCounts) transitionCounts[tags * tags + tag] += forward[tag];
    }
    for (let from = 0; row > 0 && from < tags; from++) {
      const before = forward[row - tags + from];
      let sum = 0;
      for (let to = 0; to < tags; to++) {
        const step = transitions[from * tags + to] * ahead[to];
        sum += step;
        if (transitionCounts) transitionCounts[from * tags + to] += before * step;
      }
      backward[from] = sum;
    }
  }
  return forward;
}

/** Viterbi's algorithm: the most probable tag of each word, taken together. */
export function bestPath({ tags, emissions, transitions }: Chain): number[] {
  const logs = transitions.map(Math.log);
  const cameFrom = new Int32Array(emissions.length);
  let best = logs.slice(tags * tags).map((start, tag) => start + emissions[tag]);
  for (let row = tags; row < emissions.length; row += tags) {
    const before = best;
    best = before.map((_, to) => {
      let top = Number.NEGATIVE_INFINITY;
      for (let from = 0; from < tags; from++) {
        const score = before[from] + logs[from * tags + to];
        if (score <= top) continue;
        top = score;
        cameFrom[row + to] = from;
      }
      return top + emissions[row + to];
    });
  }
  const path: number[] = [];
  let tag = best.indexOf(Math.max(...best));
  for (let row = emissions.length - tags; row >= 0; row -= tags) {
    path.push(tag);
    tag = cameFrom[row + tag];
  }
  return path.reverse();
}
