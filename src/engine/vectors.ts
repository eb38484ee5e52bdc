/** `vector` times the stretch of `rows` that starts at `offset`. */
export function dot(rows: Float32Array, offset: number, vector: Float32Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  const rest = vector.length % 4;
  for (let index = 0; index < rest; index++) a += rows[offset + index] * vector[index];
  for (let index = rest; index < vector.length; index += 4) {
    a += rows[offset + index] * vector[index];
    b += rows[offset + index + 1] * vector[index + 1];
    c += rows[offset + index + 2] * vector[index + 2];
    d += rows[offset + index + 3] * vector[index + 3];
  }
  return a + b + c + d;
}

export function addScaled(
  rows: Float32Array,
  offset: number,
  vector: Float32Array,
  scale: number,
): void {
  for (let index = 0; index < vector.length; index++) rows[offset + index] += scale * vector[index];
}

export function normalise(vector: Float32Array): Float32Array {
  addScaled(vector, 0, vector, 1 / Math.sqrt(dot(vector, 0, vector)) - 1);
  return vector;
}
