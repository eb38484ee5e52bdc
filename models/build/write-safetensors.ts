import { toHalf } from "./half-precision.ts";
import type { Weight } from "./safetensors.ts";

const ENCODERS = {
  F32: (data: Float32Array) => data,
  F16: (data: Float32Array) => Uint16Array.from(data, toHalf),
  BF16: (data: Float32Array) => {
    const words = new Uint32Array(data.buffer, data.byteOffset, data.length);
    // Rounds to the nearest, and a tie to the even one.
    return new Uint16Array(words.map((bits) => (bits + 0x7fff + ((bits >>> 16) & 1)) >>> 16));
  },
};

/** A safetensors file, in parts. */
export function toSafetensors(
  weights: Iterable<readonly [string, Weight]>,
  dtype: keyof typeof ENCODERS,
): Uint8Array[] {
  const header: Record<string, unknown> = {};
  const parts: Uint8Array[] = [];
  let end = 0;
  for (const [name, { data, dims }] of weights) {
    const { buffer, byteOffset, byteLength } = ENCODERS[dtype](data);
    header[name] = { dtype, shape: dims, data_offsets: [end, end + byteLength] };
    parts.push(new Uint8Array(buffer, byteOffset, byteLength));
    end += byteLength;
  }
  const json = new TextEncoder().encode(JSON.stringify(header));
  return [new Uint8Array(BigUint64Array.of(BigInt(json.length)).buffer), json, ...parts];
}
