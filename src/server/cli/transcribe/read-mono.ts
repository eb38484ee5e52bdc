import { AudioStreamDecoder } from "../../../audio/audio-decoder.ts";
import { AudioError } from "../../../audio/audio-error.ts";
import type { AudioBlock, DeclaredFormat } from "../../../audio/audio-format.ts";
import { SPEECH_RATE_HZ } from "../../../audio/loudness.ts";
import { Resampler } from "../../../audio/resampler.ts";

/** A recording at the models' rate. `channel` counts from 1; without it, all are mixed. */
export async function* readMono(
  chunks: AsyncIterable<Uint8Array>,
  format: DeclaredFormat,
  channel?: number,
): AsyncIterable<Float32Array> {
  let resampler: Resampler | undefined;
  for await (const block of decode(chunks, format)) {
    resampler ??= new Resampler(block.sampleRateHz, SPEECH_RATE_HZ);
    yield resampler.push(toMono(block.channels, channel));
  }
  if (resampler) yield resampler.flush();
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
