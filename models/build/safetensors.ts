import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { fromHalf } from "./half-precision.ts";
import { ModelFault, refuseLfsPointer } from "./model-fault.ts";

export interface Weight {
  readonly data: Float32Array;
  readonly dims: readonly number[];
}

/** Gives a weight by its name in the checkpoint. */
export type Weights = (name: string) => Weight;

/** Where a tensor lies, as its file's header says. */
export interface StoredTensor {
  readonly path: string;
  readonly dtype: string;
  readonly dims: readonly number[];
  readonly position: number;
  readonly byteLength: number;
}

const HEADER_LENGTH_BYTES = 8;
/** The format's own limit. */
const LONGEST_HEADER_BYTES = 100e6;

let halves: Float32Array | undefined;

const DECODERS: Record<string, (bytes: ArrayBuffer) => Float32Array> = {
  F32: (bytes) => new Float32Array(bytes),
  F16: (bytes) => {
    halves ??= Float32Array.from({ length: 2 ** 16 }, (_, bits) => fromHalf(bits));
    const values = new Float32Array(new Uint16Array(bytes));
    for (let i = 0; i < values.length; i++) values[i] = halves[values[i]];
    return values;
  },
  // The upper half of a 32-bit float.
  BF16: (bytes) =>
    new Float32Array(new Uint32Array(new Uint16Array(bytes)).map((bits) => bits << 16).buffer),
  I8: (bytes) => new Float32Array(new Int8Array(bytes)),
};

/** Reads tensors as they are asked for, so that a large checkpoint is never in memory whole. */
export function readSafetensors(path: string): Weights {
  return weightsOf(listTensors(path));
}

export function weightsOf(tensors: ReadonlyMap<string, StoredTensor>): Weights {
  return (name) => {
    const tensor = tensors.get(name);
    if (!tensor) throw new ModelFault(`The weights have no tensor named ${name}.`);
    const { path, dtype, dims, position, byteLength } = tensor;
    if (!Object.hasOwn(DECODERS, dtype)) {
      throw new ModelFault(`${name} is ${dtype}. Save the weights as F32, F16 or BF16.`);
    }
    const data = DECODERS[dtype](readRange(path, position, byteLength));
    if (data.length === dims.reduce((product, size) => product * size, 1)) return { data, dims };
    throw new ModelFault(`${name} has ${data.length} values, which do not fill its shape.`);
  };
}

/** `fileName` is what messages call the file. */
export function listTensors(path: string, fileName = basename(path)): Map<string, StoredTensor> {
  const { size } = statSync(path);
  refuseLfsPointer(fileName, new Uint8Array(readRange(path, 0, Math.min(size, 64))));
  const tensors = parseHeader(path, size);
  if (!tensors) throw new ModelFault(`${fileName} is not a safetensors file.`);
  if ([...tensors.values()].some(({ position, byteLength }) => position + byteLength > size)) {
    throw new ModelFault(`${fileName} is cut off. Fetch or copy it again.`);
  }
  return tensors;
}

function parseHeader(path: string, size: number): Map<string, StoredTensor> | undefined {
  if (size < HEADER_LENGTH_BYTES) return undefined;
  const headerBytes = Number(new BigUint64Array(readRange(path, 0, HEADER_LENGTH_BYTES))[0]);
  const dataStart = HEADER_LENGTH_BYTES + headerBytes;
  if (headerBytes > LONGEST_HEADER_BYTES || dataStart > size) return undefined;
  const isCount = (value: number) => Number.isSafeInteger(value) && value >= 0;
  const tensors = new Map<string, StoredTensor>();
  try {
    const text = new TextDecoder().decode(readRange(path, HEADER_LENGTH_BYTES, headerBytes));
    const { __metadata__, ...header } = JSON.parse(text);
    for (const name of Object.keys(header)) {
      const { dtype, shape: dims, data_offsets: offsets } = header[name];
      const byteLength = offsets[1] - offsets[0];
      if (![...dims, offsets[0], byteLength].every(isCount)) return undefined;
      tensors.set(name, { path, dtype, dims, position: dataStart + offsets[0], byteLength });
    }
    return tensors;
  } catch {
    return undefined;
  }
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
