import { BadFrame, BitReader } from "./bit-reader.ts";
import { crc8, crc16, FRAME_SYNC } from "./flac-spec.ts";
import { readSubframe } from "./subframe.ts";

export interface StreamInfo {
  readonly sampleRateHz: number;
  readonly channelCount: number;
  readonly bits: number;
}

export interface Frame {
  readonly byteLength: number;
  /** The frame's own number, or that of its first sample where frames vary in length. */
  readonly number: number;
  readonly channels: Float32Array[];
}

// By their codes in a frame's header. 0 means "as the stream's header says".
const RATES_HZ = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const BITS = [0, 8, 12, -1, 16, 20, 24, 32];
const LEFT_SIDE = 8;
const SIDE_RIGHT = 9;
const MID_SIDE = 10;

/** Decodes the frame that `bytes` start with. Throws `OutOfBits` or `BadFrame`. */
export function decodeFrame(bytes: Uint8Array, info: StreamInfo): Frame {
  const reader = new BitReader(bytes);
  const { length, number, layout } = readFrameHeader(reader, info);
  const sideChannel = layout < LEFT_SIDE ? -1 : layout === SIDE_RIGHT ? 0 : 1;
  const channels = Array.from({ length: info.channelCount }, (_, channel) =>
    readSubframe(reader, length, info.bits + (channel === sideChannel ? 1 : 0)),
  );
  reader.align();
  reader.unsigned(16);
  const frameBytes = reader.align();
  if (crc16(frameBytes) !== 0) throw new BadFrame("fails its checksum");
  if (sideChannel >= 0) restoreStereo(channels, layout);
  return {
    byteLength: frameBytes.length,
    number,
    channels: channels.map((samples) => toUnitRange(samples, info.bits)),
  };
}

export function readFrameHeader(reader: BitReader, info: StreamInfo) {
  if (reader.unsigned(15) !== FRAME_SYNC) throw new BadFrame("does not start like a frame");
  const [, lengthCode, rateCode, layout, bitsCode] = [1, 4, 4, 4, 3, 1].map((bits) =>
    reader.unsigned(bits),
  );
  const number = readCodedNumber(reader);
  const length = readLength(reader, lengthCode);
  const rateHz = readRateHz(reader, rateCode);
  reader.unsigned(8);
  if (crc8(reader.align()) !== 0) throw new BadFrame("fails its header's checksum");
  if (lengthCode === 0 || layout > MID_SIDE) throw new BadFrame("has an invalid header");

  const describe = (channels: number, bits: number, hz: number) =>
    `${channels} channels of ${bits} bits at ${hz} Hz`;
  const channelCount = layout < LEFT_SIDE ? layout + 1 : 2;
  const own = describe(channelCount, BITS[bitsCode] || info.bits, rateHz || info.sampleRateHz);
  const stated = describe(info.channelCount, info.bits, info.sampleRateHz);
  if (own !== stated) throw new BadFrame(`has ${own}, but the file's header says ${stated}`);
  return { length, number, layout };
}

/** Coded as UTF-8 codes a character, but with up to 36 bits. */
function readCodedNumber(reader: BitReader): number {
  const first = reader.unsigned(8);
  const ones = Math.clz32(~(first << 24));
  let number = first & (0x7f >> ones);
  for (let i = 1; i < ones; i++) number = number * 64 + (reader.unsigned(8) & 63);
  return number;
}

function readLength(reader: BitReader, code: number): number {
  if (code === 1) return 192;
  if (code <= 5) return 144 << code;
  if (code <= 7) return reader.unsigned(code === 6 ? 8 : 16) + 1;
  return 1 << code;
}

function readRateHz(reader: BitReader, code: number): number {
  if (code === 12) return 1000 * reader.unsigned(8);
  if (code === 13) return reader.unsigned(16);
  if (code === 14) return 10 * reader.unsigned(16);
  return RATES_HZ[code] ?? -1;
}

function restoreStereo([first, second]: Float64Array[], layout: number): void {
  for (let i = 0; i < first.length; i++) {
    const side = layout === SIDE_RIGHT ? first[i] : second[i];
    if (layout === SIDE_RIGHT) first[i] = second[i] + side;
    if (layout === MID_SIDE) first[i] += Math.ceil(side / 2);
    second[i] = first[i] - side;
  }
}

function toUnitRange(samples: Float64Array, bits: number): Float32Array {
  const scale = 2 ** (1 - bits);
  const scaled = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    scaled[i] = samples[i] * scale;
    if (!(Math.abs(scaled[i]) <= 1)) throw new BadFrame(`has samples wider than ${bits} bits`);
  }
  return scaled;
}
