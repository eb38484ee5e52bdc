import { ascii, viewOf } from "../byte-source.ts";
import type { FrameHeader } from "./frame-header.ts";

/** What encoders write into a first MP3 frame that holds no audio. */
export interface InfoFrame {
  /** The MP3 frames that follow, or 0 if it does not say. */
  readonly frameCount: number;
  readonly preSkip: number;
}

const HEADER_BYTES = 4;
/** The fields that may follow the flags, each if its bit is set: frames, bytes, seek table, quality. */
const FIELD_BYTES = [4, 4, 100, 4];
/** LAME's tag follows those, and holds the encoder's delay in 12 bits at this offset. */
const DELAY_OFFSET = 21;
const DECODER_DELAY = 529;

export function parseInfoFrame(frame: Uint8Array, header: FrameHeader): InfoFrame | undefined {
  const isMono = header.channelCount === 1;
  const sideInfoBytes = header.frames === 1152 ? (isMono ? 17 : 32) : isMono ? 9 : 17;
  const tag = frame.subarray(HEADER_BYTES + sideInfoBytes);
  const name = ascii(tag.subarray(0, 4));
  if (header.codec !== "mp3" || (name !== "Xing" && name !== "Info") || tag.length < 12) {
    return undefined;
  }
  const view = viewOf(tag);
  const flags = view.getUint32(4);
  const fieldBytes = FIELD_BYTES.reduce((sum, bytes, bit) => sum + bytes * ((flags >> bit) & 1), 0);
  const delayAt = 8 + fieldBytes + DELAY_OFFSET;
  const delay = delayAt + 2 <= tag.length ? view.getUint16(delayAt) >> 4 : 0;
  return { frameCount: flags & 1 ? view.getUint32(8) : 0, preSkip: delay + DECODER_DELAY };
}
