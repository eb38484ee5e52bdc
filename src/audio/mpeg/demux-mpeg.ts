import { AudioError } from "../audio-error.ts";
import type { ByteSource, Reading } from "../byte-source.ts";
import { skipId3 } from "../id3.ts";
import type { Demuxed, Track } from "../packets/track.ts";
import {
  FRAME_HEADER_BYTES,
  type FrameHeader,
  isSameStream,
  parseFrameHeader,
} from "./frame-header.ts";
import { type InfoFrame, parseInfoFrame } from "./info-frame.ts";

/** One header turns up by chance in any data. So many, each where the last frame ends, do not. */
const FRAMES_OF_PROOF = 4;
/** Room for a tag with a picture. */
const MAX_SKIPPED_BYTES = 4 * 2 ** 20;
/** So much after the last frame is padding or a tag that is not known here. */
const MAX_TRAILER_BYTES = 4096;
const OTHER_TAGS = ["APETAGEX", "LYRICSBEGIN"];

/** Whether MP3 or ADTS frames start at `offset`. It consumes nothing. */
export function* startsFrames(source: ByteSource, offset = 0): Reading<boolean> {
  const first = yield* headerAt(source, offset);
  if (!first) return false;
  for (let count = 1, at = offset + first.bytes; count < FRAMES_OF_PROOF; count++) {
    if (!(yield* source.has(at + FRAME_HEADER_BYTES))) return count > 1;
    const next = yield* headerAt(source, at);
    if (!next || !isSameStream(first, next)) return false;
    at += next.bytes;
  }
  return true;
}

/**
 * Reads MP3 or ADTS frames to the stream's end, which may come inside one. Each frame stands alone,
 * so damage is passed over, and reported once the rest has been read.
 */
export function* demuxMpeg(source: ByteSource): Generator<Demuxed, void> {
  let first: FrameHeader | undefined;
  let count = 0;
  let promised = 0;
  let damagedAt: number | undefined;
  for (;;) {
    let header = yield* headerAt(source, 0);
    if (!header || !first || !isSameStream(first, header)) {
      if (yield* skipId3(source)) continue;
      const start = source.position;
      const isTag = yield* startsOtherTag(source);
      header = yield* skipToFrames(source);
      const isDamage = source.position - start > (header ? 0 : MAX_TRAILER_BYTES);
      if (first && isDamage && !isTag) damagedAt ??= start;
    }
    if (!header || !(yield* source.has(header.bytes))) break;
    const frame = yield* source.read(header.bytes, "a frame");
    const info = parseInfoFrame(frame, header);
    if (!first || !isSameStream(first, header)) {
      first = header;
      yield trackOf(header, info);
    }
    if (info) {
      promised += info.frameCount;
    } else {
      const startSeconds = (count++ * header.frames) / header.sampleRateHz;
      yield { data: frame.subarray(header.packetStart), startSeconds };
    }
  }
  source.take(source.available);
  const name = first?.codec.toUpperCase();
  if (damagedAt !== undefined) {
    throw new AudioError(`The ${name} file is corrupt at byte ${damagedAt}, and audio is missing.`);
  }
  // Some encoders count the frame that holds the number.
  if (promised > count + 1) {
    throw new AudioError(
      `The MP3 header promises ${promised} frames, but ${count} follow. The file is cut off.`,
    );
  }
}

function trackOf(header: FrameHeader, info?: InfoFrame): Track {
  const { codec, sampleRateHz, channelCount, description } = header;
  return {
    container: codec === "mp3" ? "MP3" : "AAC",
    codec,
    sampleRateHz,
    channelCount,
    description,
    frames: info?.frameCount ? info.frameCount * header.frames : undefined,
    preSkip: info?.preSkip ?? 0,
  };
}

function* headerAt(source: ByteSource, offset: number): Reading<FrameHeader | undefined> {
  if (!(yield* source.startsWith("\xff", offset))) return undefined;
  yield* source.has(offset + FRAME_HEADER_BYTES);
  return parseFrameHeader(source.peek(offset + FRAME_HEADER_BYTES).subarray(offset));
}

function* startsOtherTag(source: ByteSource): Reading<boolean> {
  for (const signature of OTHER_TAGS) if (yield* source.startsWith(signature)) return true;
  return false;
}

/** Undefined if the stream ends first. */
function* skipToFrames(source: ByteSource): Reading<FrameHeader | undefined> {
  const start = source.position;
  while (yield* source.has(1)) {
    if (yield* startsFrames(source)) return yield* headerAt(source, 0);
    const next = source.peek().indexOf(0xff, 1);
    source.take(next < 0 ? source.available : next);
    if (source.position - start > MAX_SKIPPED_BYTES) {
      throw new AudioError(`The audio is corrupt: it cannot be read from byte ${start}.`);
    }
  }
  return undefined;
}
