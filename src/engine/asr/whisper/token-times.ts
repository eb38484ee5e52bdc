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
  const best = bestTotals(affinity);
  const at = (token: number, position: number) =>
    token < 0 || position < 0 ? Number.NEGATIVE_INFINITY : best[token][position];

  const starts = new Array<number>(tokens).fill(0);
  let position = positions - 1;
  for (let token = tokens - 1; token > 0; token--) {
    const entering = () => Math.max(at(token - 1, position - 1), at(token - 1, position));
    while (at(token, position - 1) > entering()) position--;
    starts[token] = position;
    if (at(token - 1, position - 1) >= at(token - 1, position)) position--;
  }
  return starts.map((start, token) => {
    const end = Math.max(start + 1, starts[token + 1] ?? positions);
    const offset = context.positions;
    const peak = strongestPosition(
      alignments[context.tokens + token],
      offset + start,
      offset + end,
    );
    return { start, peak: peak - offset };
  });
}

/** For each token and position, the highest total along a path that has come that far. */
function bestTotals(affinity: readonly Float32Array[]): Float32Array[] {
  let above = new Float32Array(affinity[0]?.length).fill(Number.NEGATIVE_INFINITY);
  return affinity.map((row, token) => {
    const totals = new Float32Array(row.length);
    totals[0] = row[0] + (token === 0 ? 0 : above[0]);
    for (let at = 1; at < row.length; at++) {
      totals[at] = row[at] + Math.max(above[at - 1], above[at], totals[at - 1]);
    }
    above = totals;
    return totals;
  });
}

function strongestPosition(heads: readonly Float32Array[], from: number, to: number): number {
  let strongest = from;
  let highestWeight = 0;
  for (let position = from; position < to; position++) {
    let weight = 0;
    for (let head = 0; head < heads.length; head++) weight += heads[head][position];
    if (weight <= highestWeight) continue;
    strongest = position;
    highestWeight = weight;
  }
  return strongest;
}

/** Standardising over the tokens cancels the positions that every token looks at. */
function meanStandardisedAttention(
  alignments: readonly (readonly Float32Array[])[],
  positions: number,
): Float32Array[] {
  const result = alignments.map(() => new Float32Array(positions));
  for (let head = 0; head < alignments[0].length; head++) {
    addStandardised(
      alignments.map((heads) => heads[head].subarray(0, positions)),
      result,
    );
  }
  return result;
}

/** Adds one head's attention to `totals`. Each row is first scaled to a sum of one. */
function addStandardised(rows: readonly Float32Array[], totals: readonly Float32Array[]): void {
  const positions = rows[0].length;
  const scales = rows.map((row) => 1 / sumOf(row));
  const means = new Float64Array(positions);
  const meanSquares = new Float64Array(positions);
  for (let token = 0; token < rows.length; token++) {
    const row = rows[token];
    for (let at = 0; at < positions; at++) {
      const weight = row[at] * scales[token];
      means[at] += weight / rows.length;
      meanSquares[at] += (weight * weight) / rows.length;
    }
  }
  const deviations = meanSquares.map((meanSquare, at) =>
    Math.sqrt(Math.max(meanSquare - means[at] * means[at], 1e-20)),
  );
  for (let token = 0; token < rows.length; token++) {
    const row = rows[token];
    const total = totals[token];
    for (let at = 0; at < positions; at++) {
      total[at] += (row[at] * scales[token] - means[at]) / deviations[at];
    }
  }
}

/** Never zero, so that it can divide. */
function sumOf(weights: Float32Array): number {
  let sum = 1e-30;
  for (let at = 0; at < weights.length; at++) sum += weights[at];
  return sum;
}
