// Most of training is spent in these two loops. Weights are doubles, as JavaScript computes in
// them, and word vectors stay bytes, which saves unpacking them.

/** The products of the vector at `offset` with the `rows` of `weights`, four rows at a time. */
export function multiplyRows(
  weights: Float64Array,
  rows: readonly number[],
  vectors: Int8Array,
  offset: number,
  width: number,
  products: number[],
): void {
  const last = rows.length - 1;
  for (let first = 0; first <= last; first += 4) {
    const a = rows[first] * width;
    const b = rows[Math.min(first + 1, last)] * width;
    const c = rows[Math.min(first + 2, last)] * width;
    const d = rows[Math.min(first + 3, last)] * width;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let index = 0; index < width; index++) {
      const value = vectors[(offset + index) | 0];
      sumA += weights[(a + index) | 0] * value;
      sumB += weights[(b + index) | 0] * value;
      sumC += weights[(c + index) | 0] * value;
      sumD += weights[(d + index) | 0] * value;
    }
    products[first] = sumA;
    products[first + 1] = sumB;
    products[first + 2] = sumC;
    products[first + 3] = sumD;
  }
}

export function addToRow(
  weights: Float64Array,
  row: number,
  vectors: Int8Array,
  offset: number,
  width: number,
  scale: number,
): void {
  const start = row * width;
  for (let index = 0; index < width; index++) {
    weights[(start + index) | 0] += scale * vectors[(offset + index) | 0];
  }
}
