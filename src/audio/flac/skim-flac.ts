import type { Span } from "../audio-format.ts";
import type { ByteSource, STARVED } from "../byte-source.ts";
import { BadFrame, BitReader, OutOfBits } from "./bit-reader.ts";
import { FLAC_SIGNATURE, FRAME_SYNC } from "./flac-spec.ts";
import { readFrameHeader, type StreamInfo } from "./frame.ts";
import { readMetadata } from "./read-flac.ts";

const SIGNATURE_BYTES = new TextEncoder().encode(FLAC_SIGNATURE);
/** Compressed samples spell the sync code once in 32 KB. Far more than that is no audio. */
const MAX_FALSE_SYNCS = 64;

/**
 * Gives the length of each frame of one FLAC file, which must have arrived whole. A frame does not
 * state its size, so the next is the first valid header that has the next number.
 */
export function* skimFlac(source: ByteSource): Generator<Span | typeof STARVED, void> {
  const info = yield* readMetadata(source);
  const bytes = source.take(nextFileAt(source.peek()));
  let nextNumbers: number[] | undefined;
  let falseSyncs = 0;
  for (const at of syncCodesIn(bytes)) {
    const header = headerOf(bytes.subarray(at), info);
    if (header && (!nextNumbers || nextNumbers.includes(header.number))) {
      nextNumbers = [header.number + 1, header.number + header.length];
      falseSyncs = 0;
      yield { frames: header.length, sampleRateHz: info.sampleRateHz };
    } else if (++falseSyncs > MAX_FALSE_SYNCS) return;
  }
}

function nextFileAt(bytes: Uint8Array): number {
  const [first] = SIGNATURE_BYTES;
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (SIGNATURE_BYTES.every((byte, index) => bytes[at + index] === byte)) return at;
  }
  return bytes.length;
}

function* syncCodesIn(bytes: Uint8Array): Generator<number> {
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if (((bytes[at] << 8) | bytes[at + 1]) >> 1 === FRAME_SYNC) yield at;
  }
}

function headerOf(bytes: Uint8Array, info: StreamInfo) {
  try {
    return readFrameHeader(new BitReader(bytes), info);
  } catch (error) {
    if (error instanceof BadFrame || error instanceof OutOfBits) return undefined;
    throw error;
  }
}
