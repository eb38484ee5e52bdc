import { closeSync, openSync, readSync } from "node:fs";

export interface Weight {
  readonly data: Float32Array;
  readonly dims: readonly number[];
}

/** Gives a weight by its name in the checkpoint. */
export type Weights = (name: string) => Weight;

type Header = Record<string, { dtype: string; shape: number[]; data_offsets: [number, number] }>;

const HEADER_LENGTH_BYTES = 8;

/** Reads tensors as they are asked for, so that a large checkpoint is never in memory whole. */
export function readSafetensors(path: string): Weights {
  const headerBytes = Number(new BigUint64Array(readRange(path, 0, HEADER_LENGTH_BYTES))[0]);
  const header: Header = JSON.parse(
    new TextDecoder().decode(readRange(path, HEADER_LENGTH_BYTES, headerBytes)),
  );
  return (name) => {
    const tensor = header[name];
    if (!tensor) throw new Error(`${path} has no tensor named ${name}.`);
    if (tensor.dtype !== "F32" && tensor.dtype !== "I8") {
      throw new Error(`${name} is ${tensor.dtype}; only F32 and I8 are read.`);
    }
    const [start, end] = tensor.data_offsets;
    const bytes = readRange(path, HEADER_LENGTH_BYTES + headerBytes + start, end - start);
    const data =
      tensor.dtype === "I8" ? new Float32Array(new Int8Array(bytes)) : new Float32Array(bytes);
    return { data, dims: tensor.shape };
  };
}

function readRange(path: string, position: number, length: number): ArrayBuffer {
  const bytes = new Uint8Array(length);
  const file = openSync(path, "r");
  try {
    if (readSync(file, bytes, 0, length, position) < length) throw new Error(`${path} is cut off.`);
  } finally {
    closeSync(file);
  }
  return bytes.buffer;
}
