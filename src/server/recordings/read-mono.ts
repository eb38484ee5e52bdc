import { AudioStreamDecoder } from "../../audio/audio-decoder.ts";
import { AudioError } from "../../audio/audio-error.ts";
import type { AudioBlock, DeclaredFormat } from "../../audio/audio-format.ts";
import { SPEECH_RATE_HZ } from "../../audio/loudness.ts";
import { Downmixer } from "../../audio/mix-down.ts";
import { Resampler } from "../../audio/resampler.ts";
import { createFfmpegAacDecoder } from "../inference/ffmpeg-aac.ts";
import type { OpenRecording } from "./open-recording.ts";

/**
 * A recording at the models' rate, which it closes at the end. `channel` counts from 1; without it,
 * all are mixed.
 */
export async function* readMono(
  recording: OpenRecording,
  format: DeclaredFormat,
  channel?: number,
): AsyncIterable<Float32Array> {
  const { file, chunks } = recording;
  const decoder = new AudioStreamDecoder(format, {
    file,
    createAacDecoder: createFfmpegAacDecoder,
  });
  const downmixer = new Downmixer();
  let resampler: Resampler | undefined;
  try {
    for await (const block of decoder.decodeAll(chunks)) {
      resampler ??= new Resampler(block.sampleRateHz, SPEECH_RATE_HZ);
      yield resampler.push(channel ? pick(block, channel) : downmixer.mix(block));
    }
    if (resampler) yield resampler.flush();
  } finally {
    await recording.close();
  }
}

function pick({ channels }: AudioBlock, channel: number): Float32Array {
  if (channel <= channels.length) return channels[channel - 1];
  throw new AudioError(`--channel is ${channel}, but the audio has only ${channels.length}.`);
}
