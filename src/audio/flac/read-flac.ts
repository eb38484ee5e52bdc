import { AudioError } from "../audio-error.ts";
import type { Parsed } from "../audio-format.ts";
import type { ByteSource, Reading } from "../byte-source.ts";
import { BadFrame, BitReader, OutOfBits } from "./bit-reader.ts";
import { crc16, FLAC_SIGNATURE, STREAM_INFO_BYTES } from "./flac-spec.ts";
import { decodeFrame, type Frame, type StreamInfo } from "./frame.ts";

/** Twice the largest frame there can be without compression: 65,535 × 8 samples of 32 bits. */
const MAX_FRAME_BYTES = 4 * 2 ** 20;
/** The checksum comes to zero by chance once in 65,536 bytes, unless the input is made to. */
const MAX_TRIES = 32;

/**
 * Reads one FLAC file. The decoders on npm skip what is corrupt without a word, and decode a whole
 * chunk at once however long it turns out. This one gives each frame as its last byte arrives.
 */
export function* readFlac(source: ByteSource): Generator<Parsed, void> {
  const info = yield* readMetadata(source);
  const { sampleRateHz, channelCount, frames } = info;
  yield { container: "FLAC", encoding: "flac", sampleRateHz, channelCount, frames };

  let decoded = 0;
  let nextNumbers: number[] | undefined;
  while (yield* source.startsWith("\xff")) {
    const start = source.position;
    const { number, channels } = yield* readFrame(source, info);
    if (nextNumbers && !nextNumbers.includes(number)) {
      throw new AudioError(`The FLAC file is corrupt: frames are missing before byte ${start}.`);
    }
    const { length } = channels[0];
    nextNumbers = [number + 1, number + length];
    decoded += length;
    for (let at = 0; at < length; at += sampleRateHz) {
      yield { sampleRateHz, channels: channels.map((all) => all.subarray(at, at + sampleRateHz)) };
    }
  }
  if (frames !== undefined && frames !== decoded) {
    throw new AudioError(
      `The FLAC header promises ${frames} samples, but ${decoded} follow. ` +
        "The file is cut off or corrupt, or the length is false.",
    );
  }
}

export function* readMetadata(source: ByteSource): Reading<StreamInfo & { frames?: number }> {
  yield* source.skip(FLAC_SIGNATURE.length, "the FLAC header");
  let block = yield* readBlockHeader(source);
  if (block.type !== 0 || block.length !== STREAM_INFO_BYTES) {
    throw new AudioError("The FLAC header is corrupt: it does not start with STREAMINFO.");
  }
  // The first ten bytes give the sizes of blocks and frames, which nothing here depends on.
  const body = yield* source.read(STREAM_INFO_BYTES, "the FLAC header");
  const reader = new BitReader(body.subarray(10));
  const info = {
    sampleRateHz: reader.unsigned(20),
    channelCount: reader.unsigned(3) + 1,
    bits: reader.unsigned(5) + 1,
    frames: reader.unsigned(36) || undefined,
  };
  while (!block.isLast) {
    block = yield* readBlockHeader(source);
    yield* source.skip(block.length, "the FLAC header");
  }
  return info;
}

function* readBlockHeader(
  source: ByteSource,
): Reading<{ isLast: boolean; type: number; length: number }> {
  const reader = new BitReader(yield* source.read(4, "the FLAC header"));
  return {
    isLast: reader.unsigned(1) === 1,
    type: reader.unsigned(7),
    length: reader.unsigned(24),
  };
}

/**
 * A frame does not state its length, and decoding it again after every small chunk would take
 * quadratic time. It can end only where its checksum comes to zero, so try again there, or once
 * the bytes have doubled, which finds a corrupt frame.
 */
function* readFrame(source: ByteSource, info: StreamInfo): Reading<Frame> {
  const fault = (cause: string) =>
    new AudioError(`The FLAC frame at byte ${source.position} ${cause}.`);
  let crc = 0;
  let summed = 0;
  let hasMore = true;
  for (let tries = 0; ; tries++) {
    try {
      const frame = decodeFrame(source.peek(MAX_FRAME_BYTES), info);
      source.take(frame.byteLength);
      return frame;
    } catch (error) {
      if (error instanceof BadFrame) throw fault(`is corrupt: it ${error.message}`);
      if (!(error instanceof OutOfBits)) throw error;
    }
    const tried = source.available;
    if (tried >= MAX_FRAME_BYTES) throw fault("is corrupt: it has no end");
    if (!hasMore) throw fault("is cut off or corrupt");
    let mayEnd = false;
    while (hasMore && !mayEnd && source.available < 2 * tried) {
      hasMore = yield* source.has(source.available + 1);
      for (const bytes = source.peek(); summed < bytes.length; summed++) {
        crc = crc16(bytes.subarray(summed, summed + 1), crc);
        mayEnd ||= crc === 0 && summed >= tried && tries < MAX_TRIES;
      }
    }
  }
}
