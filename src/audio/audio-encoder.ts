import type { AudioEncoding } from "./audio-format.ts";
import { toAlaw, toMulaw } from "./g711.ts";
import { toInt16, toPcm16 } from "./pcm.ts";

/** Encodes mono audio. All that `push` and `end` return, joined in order, is the stream. */
export interface AudioEncoder {
  push(samples: Float32Array): Uint8Array;
  end(): Uint8Array;
  /** Frees the codec, whether or not the stream was ended. */
  close(): void;
}

/**
 * PCM and G.711 come without a header. Give `totalSamples` where it is known: FLAC states it in
 * its header, and some players need that.
 */
export async function createAudioEncoder(
  encoding: AudioEncoding,
  _rateHz: number,
  _totalSamples?: number,
): Promise<AudioEncoder> {
  switch (encoding) {
    case "pcm":
      return stateless(toPcm16);
    case "mulaw":
      return stateless((samples) => Uint8Array.from(samples, (each) => toMulaw(toInt16(each))));
    case "alaw":
      return stateless((samples) => Uint8Array.from(samples, (each) => toAlaw(toInt16(each))));
    default:
      throw new Error(`No encoder for ${encoding}.`);
  }
}

function stateless(push: AudioEncoder["push"]): AudioEncoder {
  return { push, end: () => new Uint8Array(0), close() {} };
}
