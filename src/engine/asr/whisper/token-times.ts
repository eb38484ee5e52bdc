/** Positions in the encoder's output. */
export interface TokenTime {
  readonly start: number;
  /** Where the token's attention is strongest, up to the next token's start. */
  readonly peak: number;
}

/**
 * When each token is heard, by dynamic time warping over the cross-attention.
 * `alignments` has, for each token in turn, each alignment head's attention over the window.
 * The context begins both. It is left out of the result, and positions count from its end.
 */
export function tokenTimes(
  alignments: readonly (readonly Float32Array[])[],
  windowPositions: number,
  context: { readonly tokens: number; readonly positions: number },
): TokenTime[] {
  const affinity = meanStandardisedAttention(alignments, windowPositions)
    .slice(context.tokens)
    .map((row) => row.subarray(context.positions));
  const [tokens, positions] = [affinity.length, windowPositions - context.positions];
  // best[t][p] is the highest total along a path that has reached token t at position p.
  const best = affinity.map(() => new Float32Array(positions));
  const at = (token: number, position: number) =>
    token < 0 || position < 0 ? Number.NEGATIVE_INFINITY : best[token][position];
  for (let token = 0; token < tokens; token++) {
    for (let position = 0; position < positions; position++) {
      const before = Math.max(
        at(token - 1, position - 1),
        at(token - 1, position),
        at(token, position - 1),
      );
      best[token][position] = affinity[token][position] + (token + position === 0 ? 0 : before);
    }
  }

  const starts = new Array<number>(tokens).fill(0);
  let position = positions - 1;
  for (let token = tokens - 1; token > 0; token--) {
    const entering = () => Math.max(at(token - 1, position - 1), at(token - 1, position));
    while (at(token, position - 1) > entering()) position--;
    starts[token] = position;
    if (at(token - 1, position - 1) >= at(token - 1, position)) position--;
  }
  return starts.map((start, token) => {
    const weightAt = (at: number) =>
      alignments[context.tokens + token].reduce(
        (sum, head) => sum + head[context.positions + at],
        0,
      );
    const end = Math.max(start + 1, starts[token + 1] ?? positions);
    const weights = Array.from({ length: end - start }, (_, offset) => weightAt(start + offset));
    return { start, peak: start + weights.indexOf(Math.max(...weights)) };
  });
}

/** Standardising over the tokens cancels the positions that every token looks at. */
function meanStandardisedAttention(
  alignments: readonly (readonly Float32Array[])[],
  positions: number,
): Float32Array[] {
  const result = alignments.map(() => new Float32Array(positions));
  for (let head = 0; head < alignments[0].length; head++) {
    const rows = alignments.map((heads) => normalised(heads[head].subarray(0, positions)));
    for (let position = 0; position < positions; position++) {
      let sum = 0;
      let squares = 0;
      for (const row of rows) {
        sum += row[position];
        squares += row[position] ** 2;
      }
      const mean = sum / rows.length;
      const deviation = Math.sqrt(Math.max(squares / rows.length - mean ** 2, 1e-20));
      for (let token = 0; token < rows.length; token++) {
        result[token][position] += (rows[token][position] - mean) / deviation;
      }
    }
  }
  return result;
}

function normalised(weights: Float32Array): Float32Array {
  const total = weights.reduce((sum, weight) => sum + weight, Number.MIN_VALUE);
  return weights.map((weight) => weight / total);
}
