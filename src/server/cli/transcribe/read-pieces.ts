import { AudioStreamDecoder } from "../../../audio/audio-decoder.ts";
import { AudioError } from "../../../audio/audio-error.ts";
import type { AudioBlock, DeclaredFormat } from "../../../audio/audio-format.ts";
import { Resampler } from "../../../audio/resampler.ts";
import { quietestPoint, SAMPLES_PER_MS } from "../../../engine/asr/loudness.ts";
import { SAMPLE_RATE_HZ } from "../../../engine/asr/recogniser.ts";
import { SampleBuffer } from "../../../engine/asr/sample-buffer.ts";

export interface Piece {
  readonly startMs: number;
  /** Mono, at the models' rate. */
  readonly samples: Float32Array;
}

/** A piece ends at the best pause within these bounds. */
const CUT = { from: 45 * SAMPLE_RATE_HZ, to: 60 * SAMPLE_RATE_HZ };

/**
 * A recording in pieces of about a minute, so that text comes as it is read and any length fits in
 * memory. `channel` counts from 1; without it, all are mixed. The audio before a fault comes first.
 */
export async function* readPieces(
  chunks: AsyncIterable<Uint8Array>,
  format: DeclaredFormat,
  channel?: number,
): AsyncIterable<Piece> {
  const audio = new SampleBuffer();
  const takeUpTo = (end: number) => {
    const piece = { startMs: audio.start / SAMPLES_PER_MS, samples: audio.read(audio.start, end) };
    audio.dropBefore(end);
    return piece;
  };
  let resampler: Resampler | undefined;
  let fault: unknown;
  try {
    for await (const block of decode(chunks, format)) {
      resampler ??= new Resampler(block.sampleRateHz, SAMPLE_RATE_HZ);
      audio.append(resampler.push(toMono(block.channels, channel)));
      if (audio.end - audio.start < CUT.to + SAMPLE_RATE_HZ) continue;
      yield takeUpTo(
        audio.start + quietestPoint(audio.read(audio.start, audio.end), CUT.from, CUT.to),
      );
    }
  } catch (error) {
    fault = error;
  }
  if (resampler) audio.append(resampler.flush());
  if (audio.end > audio.start) yield takeUpTo(audio.end);
  if (fault) throw fault;
}

async function* decode(
  chunks: AsyncIterable<Uint8Array>,
  format: DeclaredFormat,
): AsyncIterable<AudioBlock> {
  const decoder = new AudioStreamDecoder(format);
  try {
    for await (const chunk of chunks) yield* decoder.push(chunk);
    yield* decoder.end();
  } finally {
    decoder.close();
  }
}

function toMono(channels: Float32Array[], channel?: number): Float32Array {
  if (channel === undefined && channels.length > 1) {
    return channels[0].map(
      (_, i) => channels.reduce((sum, each) => sum + each[i], 0) / channels.length,
    );
  }
  const chosen = channels[(channel ?? 1) - 1];
  if (chosen) return chosen;
  throw new AudioError(`--channel is ${channel}, but the audio has only ${channels.length}.`);
}
