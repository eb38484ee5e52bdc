// RFC 8794.
import { viewOf } from "../byte-source.ts";

/** A number of variable width tells that width by its leading zeros. */
export function widthOf(firstByte: number): number {
  return Math.clz32(firstByte) - 23;
}

export function toUnsigned(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum * 256 + byte, 0);
}

export function toFloat(bytes: Uint8Array): number {
  return bytes.length === 4 ? viewOf(bytes).getFloat32(0) : viewOf(bytes).getFloat64(0);
}

/** The number of variable width that `bytes` start with. All ones mean that a size is unknown. */
export function readVint(bytes: Uint8Array): { value: number; width: number; isUnknown: boolean } {
  const width = widthOf(bytes[0]);
  if (width > Math.min(8, bytes.length)) throw new RangeError("A number is impossible.");
  const mask = 0xff >> width;
  const rest = bytes.subarray(1, width);
  return {
    value: (bytes[0] & mask) * 256 ** rest.length + toUnsigned(rest),
    width,
    isUnknown: (bytes[0] & mask) === mask && rest.every((byte) => byte === 0xff),
  };
}
