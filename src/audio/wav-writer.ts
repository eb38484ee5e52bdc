import { joinBytes } from "./join.ts";
import { toPcm16 } from "./pcm.ts";

const HEADER_BYTES = 44;
const SAMPLE_BYTES = 2;
const UNKNOWN_BYTES = 0xffff_ffff;

/** A mono, 16-bit WAV file. */
export function encodeWav(samples: Float32Array, rateHz: number): Uint8Array<ArrayBuffer> {
  const data = toPcm16(samples);
  return joinBytes([wavHeader(rateHz, data.length), data]);
}

/** Without `dataBytes` it is for a stream, and states the greatest length, which means "to the end". */
export function wavHeader(rateHz: number, dataBytes = UNKNOWN_BYTES): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  const view = new DataView(header.buffer);
  view.setUint32(4, Math.min(UNKNOWN_BYTES, HEADER_BYTES - 8 + dataBytes), true);
  view.setUint32(16, 16, true); // The length of the format chunk
  view.setUint16(20, 1, true); // Integer PCM
  view.setUint16(22, 1, true); // Channels
  view.setUint32(24, rateHz, true);
  view.setUint32(28, rateHz * SAMPLE_BYTES, true);
  view.setUint16(32, SAMPLE_BYTES, true);
  view.setUint16(34, 8 * SAMPLE_BYTES, true);
  view.setUint32(40, dataBytes, true);
  return header;
}
