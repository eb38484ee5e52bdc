import type { Weight } from "./safetensors.ts";

type Matrix = Float32Array | Int8Array;

const INT8_MAX = 127;

export function transpose<T extends Matrix>(data: T, rows: number, columns: number): T {
  const result = data.slice() as T;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      result[column * rows + row] = data[row * columns + column];
    }
  }
  return result;
}

/**
 * Symmetric 8-bit quantisation, with one scale for each run of `groupSize` values. No scale is finer
 * than `finestStep` of its run's root mean square.
 */
export function quantise(
  data: Float32Array,
  groupSize: number,
  finestStep = 0,
): { values: Int8Array; scales: Float32Array } {
  const values = new Int8Array(data.length);
  const scales = new Float32Array(data.length / groupSize);
  for (let group = 0; group < scales.length; group++) {
    const start = group * groupSize;
    let peak = 0;
    let squares = 0;
    for (let i = start; i < start + groupSize; i++) {
      peak = Math.max(peak, Math.abs(data[i]));
      squares += data[i] * data[i];
    }
    const scale = Math.max(peak / INT8_MAX, finestStep * Math.sqrt(squares / groupSize)) || 1;
    scales[group] = scale;
    for (let i = start; i < start + groupSize; i++) values[i] = Math.round(data[i] / scale);
  }
  return { values, scales };
}

/** Joins weights along their first dimension, so that several projections become one product. */
export function stack(...weights: Weight[]): Weight {
  const data = new Float32Array(weights.reduce((sum, weight) => sum + weight.data.length, 0));
  let offset = 0;
  for (const weight of weights) {
    data.set(weight.data, offset);
    offset += weight.data.length;
  }
  const rows = weights.reduce((sum, weight) => sum + weight.dims[0], 0);
  return { data, dims: [rows, ...weights[0].dims.slice(1)] };
}

export function scaled(weight: Weight, factor: number): Weight {
  return { data: weight.data.map((value) => value * factor), dims: weight.dims };
}
