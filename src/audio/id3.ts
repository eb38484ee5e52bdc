import type { ByteSource, Reading } from "./byte-source.ts";

const V1_BYTES = 128;
const V2_HEADER_BYTES = 10;
const V2_HAS_FOOTER = 0x10;

/** Its name, version, flags and length are too much for bare samples to spell by chance. */
export function* startsId3v2(source: ByteSource): Reading<boolean> {
  if (!(yield* source.startsWith("ID3")) || !(yield* source.has(V2_HEADER_BYTES))) return false;
  const [version, revision, flags, ...length] = source.peek(V2_HEADER_BYTES).subarray(3);
  const isKnown = version >= 2 && version <= 4 && revision === 0 && (flags & 0x0f) === 0;
  return isKnown && length.every((byte) => byte < 0x80);
}

/** Skips an ID3 tag, which taggers put around any kind of audio file. False if there is none. */
export function* skipId3(source: ByteSource): Reading<boolean> {
  if (yield* source.startsWith("TAG")) {
    yield* source.skip(V1_BYTES, "an ID3 tag");
    return true;
  }
  if (!(yield* source.startsWith("ID3"))) return false;
  const header = yield* source.read(V2_HEADER_BYTES, "an ID3 tag");
  const length = header.subarray(6).reduce((sum, byte) => (sum << 7) | (byte & 0x7f), 0);
  yield* source.skip(length + (header[5] & V2_HAS_FOOTER ? V2_HEADER_BYTES : 0), "an ID3 tag");
  return true;
}
