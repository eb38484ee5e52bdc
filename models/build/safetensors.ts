import { closeSync, openSync, readSync } from "node:fs";
import { fromHalf } from "./half-precision.ts";

export interface Weight {
  readonly data: Float32Array;
  readonly dims: readonly number[];
}

/** Gives a weight by its name in the checkpoint. */
export type Weights = (name: string) => Weight;

type Header = Record<string, { dtype: string; shape: number[]; data_offsets: [number, number] }>;

const HEADER_LENGTH_BYTES = 8;

const DECODERS: Record<string, (bytes: ArrayBuffer) => Float32Array> = {
  F32: (bytes) => new Float32Array(bytes),
  F16: (bytes) => Float32Array.from(new Uint16Array(bytes), fromHalf),
  I8: (bytes) => new Float32Array(new Int8Array(bytes)),
};

/** Reads tensors as they are asked for, so that a large checkpoint is never in memory whole. */
export function readSafetensors(path: string): Weights {
  const headerBytes = Number(new BigUint64Array(readRange(path, 0, HEADER_LENGTH_BYTES))[0]);
  const header: Header = JSON.parse(
    new TextDecoder().decode(readRange(path, HEADER_LENGTH_BYTES, headerBytes)),
  );
  return (name) => {
    const tensor = header[name];
    if (!tensor) throw new Error(`${path} has no tensor named ${name}.`);
    const decode = DECODERS[tensor.dtype];
    if (!decode) throw new Error(`${name} is ${tensor.dtype}, which cannot be read.`);
    const [start, end] = tensor.data_offsets;
    const bytes = readRange(path, HEADER_LENGTH_BYTES + headerBytes + start, end - start);
    return { data: decode(bytes), dims: tensor.shape };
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
