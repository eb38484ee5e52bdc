import { AudioStreamDecoder, type DecoderOptions } from "./audio-decoder.ts";
import type { AudioBlock, DeclaredFormat } from "./audio-format.ts";
import { joinSamples } from "./join.ts";

/** Decodes a whole file into memory, so it is for audio whose length is trusted. */
export async function decodeAudio(
  chunks: Uint8Array | Iterable<Uint8Array>,
  declared?: DeclaredFormat,
  options?: DecoderOptions,
): Promise<AudioBlock> {
  const decoder = new AudioStreamDecoder(declared, options);
  const blocks: AudioBlock[] = [];
  for await (const block of decoder.decodeAll(chunks instanceof Uint8Array ? [chunks] : chunks)) {
    blocks.push(block);
  }
  const [{ sampleRateHz, channels }] = blocks;
  return {
    sampleRateHz,
    channels: channels.map((_, index) => joinSamples(blocks.map((each) => each.channels[index]))),
  };
}
