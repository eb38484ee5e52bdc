import type { AudioEncoder, AudioEncoding } from "./audio-format.ts";
import { createFlacEncoder } from "./flac/flac-encoder.ts";
import { toAlaw, toMulaw } from "./g711.ts";
import { createOpusEncoder } from "./ogg/opus-encoder.ts";
import { toInt16, toPcm16 } from "./pcm.ts";

/**
 * PCM and G.711 come without a header. Give `totalSamples` where it is known: FLAC states it in
 * its header, and some players need that.
 */
export async function createAudioEncoder(
  encoding: AudioEncoding,
  rateHz: number,
  totalSamples?: number,
): Promise<AudioEncoder> {
  switch (encoding) {
    case "pcm":
      return stateless(toPcm16);
    case "mulaw":
      return stateless((samples) => Uint8Array.from(samples, (each) => toMulaw(toInt16(each))));
    case "alaw":
      return stateless((samples) => Uint8Array.from(samples, (each) => toAlaw(toInt16(each))));
    case "flac":
      return createFlacEncoder(rateHz, totalSamples);
    case "oggopus":
      return createOpusEncoder(rateHz);
  }
}

function stateless(push: AudioEncoder["push"]): AudioEncoder {
  return { push, end: () => new Uint8Array(0), close() {} };
}
