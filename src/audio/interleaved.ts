import { AudioError } from "./audio-error.ts";
import type { Parsed, Span } from "./audio-format.ts";
import { type ByteSource, viewOf } from "./byte-source.ts";
import { fromAlaw, fromMulaw } from "./g711.ts";

interface SampleType {
  readonly bytes: number;
  read(view: DataView, offset: number): number;
}

/** Little-endian, and scaled to -1 to 1. */
export const SAMPLE_TYPES = {
  uint8: { bytes: 1, read: (view, at) => view.getUint8(at) / 2 ** 7 - 1 },
  int16: { bytes: 2, read: (view, at) => view.getInt16(at, true) / 2 ** 15 },
  int24: {
    bytes: 3,
    read: (view, at) => ((view.getInt8(at + 2) << 16) | view.getUint16(at, true)) / 2 ** 23,
  },
  int32: { bytes: 4, read: (view, at) => view.getInt32(at, true) / 2 ** 31 },
  float32: { bytes: 4, read: (view, at) => clip(view.getFloat32(at, true)) },
  float64: { bytes: 8, read: (view, at) => clip(view.getFloat64(at, true)) },
  mulaw: { bytes: 1, read: (view, at) => fromMulaw(view.getUint8(at)) / 2 ** 15 },
  alaw: { bytes: 1, read: (view, at) => fromAlaw(view.getUint8(at)) / 2 ** 15 },
} satisfies Record<string, SampleType>;

export interface SampleLayout {
  readonly type: SampleType;
  readonly sampleRateHz: number;
  readonly channelCount: number;
}

/** Reads uncompressed frames until `maxFrames` or the stream's end, and returns their number. */
export type InterleavedReader<Audio> = (
  source: ByteSource,
  layout: SampleLayout,
  maxFrames?: number,
) => Generator<Parsed<Audio>, number>;

/** Counts the frames at hand. */
export function* skimInterleaved(
  source: ByteSource,
  { type, sampleRateHz, channelCount }: SampleLayout,
  maxFrames = Number.POSITIVE_INFINITY,
): Generator<Span, number> {
  const frameBytes = type.bytes * channelCount;
  const frames = Math.min(Math.floor(source.available / frameBytes), maxFrames);
  source.take(frames * frameBytes);
  yield { sampleRateHz, frames };
  return frames;
}

/** Decodes the frames as they arrive, a second at a time. */
export function* readInterleaved(
  source: ByteSource,
  { type, sampleRateHz, channelCount }: SampleLayout,
  maxFrames = Number.POSITIVE_INFINITY,
): Generator<Parsed, number> {
  const frameBytes = type.bytes * channelCount;
  let total = 0;
  while (total < maxFrames && (yield* source.has(frameBytes))) {
    const atHand = Math.floor(source.available / frameBytes);
    const frames = Math.min(atHand, sampleRateHz, maxFrames - total);
    const view = viewOf(source.take(frames * frameBytes));
    const channels = deinterleave(view, type, channelCount);
    total += frames;
    yield { sampleRateHz, channels };
  }
  return total;
}

/** The whole frames in `view`, as one array for each channel. */
export function deinterleave(
  view: DataView,
  type: SampleType,
  channelCount: number,
): Float32Array[] {
  const frameBytes = type.bytes * channelCount;
  return Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array(Math.floor(view.byteLength / frameBytes));
    for (let i = 0; i < samples.length; i++) {
      samples[i] = type.read(view, i * frameBytes + channel * type.bytes);
    }
    return samples;
  });
}

function clip(sample: number): number {
  if (!Number.isFinite(sample)) {
    throw new AudioError(`The audio is corrupt: one of its samples is ${sample}.`);
  }
  return Math.max(-1, Math.min(1, sample));
}
