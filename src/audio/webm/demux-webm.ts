// RFC 9559.
import { AudioError } from "../audio-error.ts";
import type { ByteSource, Reading } from "../byte-source.ts";
import type { Demuxed } from "../packets/track.ts";
import { parseBlock } from "./block.ts";
import { readVint, toUnsigned, widthOf } from "./ebml.ts";
import { chooseTrack, TRACK_FIELDS, type TrackEntry } from "./track-entry.ts";

export const WEBM_SIGNATURE = "\x1a\x45\xdf\xa3";

const ID = {
  segment: 0x18538067,
  info: 0x1549a966,
  tickNs: 0x2ad7b1,
  tracks: 0x1654ae6b,
  trackEntry: 0xae,
  audio: 0xe1,
  cluster: 0x1f43b675,
  clusterTicks: 0xe7,
  blockGroup: 0xa0,
  block: 0xa1,
  simpleBlock: 0xa3,
};
/** Those whose children are read. An id means the same wherever it stands, so no tree is kept. */
const PARENTS = [
  ID.segment,
  ID.info,
  ID.tracks,
  ID.trackEntry,
  ID.audio,
  ID.cluster,
  ID.blockGroup,
];
const MAX_ID_BYTES = 4;
/** Of an element that is held in memory. A picture is skipped, whatever its size. */
const MAX_BODY_BYTES = 4 * 2 ** 20;
const MAX_TRACKS = 128;

/**
 * Reads the sound of one WebM or Matroska file. Mediabunny waits for a whole cluster, which a
 * browser's MediaRecorder may keep open for 30 s. This gives each packet as its last byte arrives.
 */
export function* demuxWebm(source: ByteSource): Generator<Demuxed, void> {
  const fileStart = source.position;
  const entries: TrackEntry[] = [];
  let trackNumber: number | undefined;
  let tickSeconds = 0.001;
  let clusterTicks = 0;
  let segmentEnd: number | undefined;
  let clusterEnd = 0;
  let start = fileStart;
  try {
    for (; start !== segmentEnd; start = source.position) {
      if (start > fileStart && (yield* source.startsWith(WEBM_SIGNATURE))) return;
      const header = yield* readElementHeader(source);
      if (!header) break;
      const { id, size } = header;
      const end = size === undefined ? undefined : source.position + size;
      if (start < clusterEnd && (end === undefined || end > clusterEnd)) throw new RangeError();
      if (PARENTS.includes(id)) {
        // A recorder that was stopped short leaves the size at 0.
        if (id === ID.segment) segmentEnd = size ? end : undefined;
        if (id === ID.cluster) clusterEnd = end ?? 0;
        if (id === ID.trackEntry && entries.push(new Map()) > MAX_TRACKS) throw new RangeError();
        if (id === ID.cluster && trackNumber === undefined) {
          const { track, number } = chooseTrack(entries);
          trackNumber = number;
          yield track;
        }
        continue;
      }
      if (size === undefined) throw new RangeError();
      const part = `the WebM element at byte ${start}`;
      const isBlock = id === ID.simpleBlock || id === ID.block;
      const isWanted = isBlock
        ? (yield* peekVint(source)) === trackNumber
        : id === ID.tickNs || id === ID.clusterTicks || TRACK_FIELDS.has(id);
      if (!isWanted) {
        yield* source.skip(size, part);
        continue;
      }
      if (size > MAX_BODY_BYTES) throw new RangeError();
      const body = yield* source.read(size, part);
      if (isBlock) {
        const { ticks, packets } = parseBlock(body);
        const startSeconds = (clusterTicks + ticks) * tickSeconds;
        for (const data of packets) if (data.length > 0) yield { data, startSeconds };
      } else if (id === ID.clusterTicks) clusterTicks = toUnsigned(body);
      else if (id === ID.tickNs) tickSeconds = toUnsigned(body) / 1e9;
      else entries.at(-1)?.set(id, body);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new AudioError(`The WebM file is corrupt: it cannot be read from byte ${start}.`);
  }
  const missingBytes = Math.max(segmentEnd ?? 0, clusterEnd) - source.position;
  if (missingBytes > 0) {
    throw new AudioError(`The WebM file is cut off: its last ${missingBytes} bytes are missing.`);
  }
}

/** Undefined at the stream's end. MediaRecorder's chunks may end inside such a header. */
function* readElementHeader(
  source: ByteSource,
): Reading<{ id: number; size?: number } | undefined> {
  if (!(yield* source.has(1))) return undefined;
  const idBytes = widthOf(source.peek(1)[0]);
  if (idBytes > MAX_ID_BYTES) throw new RangeError();
  const hasSize = yield* source.has(idBytes + 1);
  const length = hasSize ? idBytes + widthOf(source.peek(idBytes + 1)[idBytes]) : idBytes + 1;
  const isWhole = yield* source.has(length);
  const header = source.take(length);
  if (!isWhole) return undefined;
  const { value, isUnknown } = readVint(header.subarray(idBytes));
  return { id: toUnsigned(header.subarray(0, idBytes)), size: isUnknown ? undefined : value };
}

function* peekVint(source: ByteSource): Reading<number | undefined> {
  const isWhole = (yield* source.has(1)) && (yield* source.has(widthOf(source.peek(1)[0])));
  return isWhole ? readVint(source.peek(8)).value : undefined;
}
