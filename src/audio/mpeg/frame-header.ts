// The frames of MPEG audio (ISO/IEC 11172-3 and 13818-3), and of AAC as ADTS (ISO/IEC 13818-7).

export interface FrameHeader {
  readonly codec: "mp3" | "aac";
  readonly sampleRateHz: number;
  readonly channelCount: number;
  /** Samples in each channel. */
  readonly frames: number;
  /** Of the whole frame. */
  readonly bytes: number;
  /** Where the packet starts that a decoder takes. */
  readonly packetStart: number;
  /** For AAC, its AudioSpecificConfig. */
  readonly description?: Uint8Array;
}

/** Enough for either kind. */
export const FRAME_HEADER_BYTES = 7;

const MPEG1_RATES_HZ = [44_100, 48_000, 32_000];
/** By the code of the version: MPEG 2.5, none, MPEG-2 and MPEG-1. */
const RATE_DIVISORS = [4, 0, 2, 1];
/** By their codes less one. The code 0 means a free bit rate, whose frames state no length. */
const KBITS = {
  layer2: [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRates: [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const LAYER_CODES = { adts: 0, layer3: 1, layer2: 2 };
const MONO_MODE = 3;

const AAC_RATES_HZ = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000,
];
/** By their configurations. With 0 the packets tell, and the decoder is asked for two. */
const AAC_CHANNELS = [2, 1, 2, 3, 4, 5, 6, 8];
const AAC_FRAMES = 1024;

/** Layer I is left out: nobody records with it, and silent PCM looks much like it. */
export function parseFrameHeader(bytes: Uint8Array): FrameHeader | undefined {
  if (bytes.length < FRAME_HEADER_BYTES || bytes[0] !== 0xff || bytes[1] < 0xe0) return undefined;
  const layer = (bytes[1] >> 1) & 3;
  if (layer === LAYER_CODES.adts) return parseAdts(bytes);
  if (layer !== LAYER_CODES.layer3 && layer !== LAYER_CODES.layer2) return undefined;
  const isLayer3 = layer === LAYER_CODES.layer3;
  const divisor = RATE_DIVISORS[(bytes[1] >> 3) & 3];
  const mpeg1RateHz = MPEG1_RATES_HZ[(bytes[2] >> 2) & 3];
  const mpeg1Kbits = isLayer3 ? KBITS.layer3 : KBITS.layer2;
  const kbits = (divisor === 1 ? mpeg1Kbits : KBITS.lowRates)[(bytes[2] >> 4) - 1];
  if (!divisor || !mpeg1RateHz || !kbits) return undefined;
  const sampleRateHz = mpeg1RateHz / divisor;
  const frames = isLayer3 && divisor > 1 ? 576 : 1152;
  const padding = (bytes[2] >> 1) & 1;
  return {
    codec: "mp3",
    sampleRateHz,
    channelCount: bytes[3] >> 6 === MONO_MODE ? 1 : 2,
    frames,
    bytes: Math.floor((frames * kbits * 1000) / 8 / sampleRateHz) + padding,
    packetStart: 0,
  };
}

function parseAdts(bytes: Uint8Array): FrameHeader | undefined {
  const hasChecksum = (bytes[1] & 1) === 0;
  const packetStart = FRAME_HEADER_BYTES + (hasChecksum ? 2 : 0);
  const objectType = (bytes[2] >> 6) + 1;
  const rateCode = (bytes[2] >> 2) & 15;
  const configuration = ((bytes[2] & 1) << 2) | (bytes[3] >> 6);
  const length = ((bytes[3] & 3) << 11) | (bytes[4] << 3) | (bytes[5] >> 5);
  if (bytes[1] < 0xf0 || !AAC_RATES_HZ[rateCode] || length <= packetStart) return undefined;
  const config = (objectType << 11) | (rateCode << 7) | (configuration << 3);
  return {
    codec: "aac",
    sampleRateHz: AAC_RATES_HZ[rateCode],
    channelCount: AAC_CHANNELS[configuration],
    frames: AAC_FRAMES,
    bytes: length,
    packetStart,
    description: Uint8Array.of(config >> 8, config),
  };
}

/** The bit rate and the channels may change from one frame to the next. */
export function isSameStream(a: FrameHeader, b: FrameHeader): boolean {
  return a.codec === b.codec && a.sampleRateHz === b.sampleRateHz && a.frames === b.frames;
}
