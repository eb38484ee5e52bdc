import type { OpusDecoderHandle } from "libopus-wasm";
import { AudioError } from "../audio-error.ts";
import { OPUS_RATE_HZ, type OpusHead } from "./opus-head.ts";
import { splitStreams } from "./split-streams.ts";

export interface OpusDecoder {
  /** One array for each channel. */
  decode(packet: Uint8Array): Float32Array[];
  close(): void;
}

export async function createOpusDecoder(head: OpusHead): Promise<OpusDecoder> {
  const { createDecoder } = await import("libopus-wasm");
  const decoders: OpusDecoderHandle[] = [];
  for (let stream = 0; stream < head.streams; stream++) {
    const channels = stream < head.stereoStreams ? 2 : 1;
    decoders.push(await createDecoder({ sampleRate: OPUS_RATE_HZ, channels }));
  }
  const decodeStream = (packet: Uint8Array, stream: number) => {
    const { channels } = decoders[stream];
    const interleaved = decoders[stream].decodeFloat(packet);
    return Array.from({ length: channels }, (_, channel) => {
      const samples = new Float32Array(interleaved.length / channels);
      for (let i = 0; i < samples.length; i++) {
        samples[i] = Math.max(-1, Math.min(1, head.gain * interleaved[i * channels + channel]));
      }
      return samples;
    });
  };
  return {
    decode(packet) {
      try {
        const decoded = splitStreams(packet, head.streams).flatMap(decodeStream);
        const [{ length }] = decoded;
        if (decoded.some((each) => each.length !== length)) throw new Error("its streams differ");
        return head.mapping.map((place) => decoded[place]?.slice() ?? new Float32Array(length));
      } catch (error) {
        throw new AudioError(`An Opus packet is corrupt: ${(error as Error).message}.`);
      }
    },
    close() {
      for (const decoder of decoders) decoder.free();
    },
  };
}
