import { AudioStreamDecoder } from "./audio-decoder.ts";
import type { AudioBlock, DeclaredFormat } from "./audio-format.ts";
import { joinSamples } from "./join.ts";

/** Decodes a whole file into memory, so it is for audio whose length is trusted. */
export async function decodeAudio(
  chunks: Uint8Array | Iterable<Uint8Array>,
  declared?: DeclaredFormat,
): Promise<AudioBlock> {
  const decoder = new AudioStreamDecoder(declared);
  const blocks: AudioBlock[] = [];
  try {
    for (const chunk of chunks instanceof Uint8Array ? [chunks] : chunks) {
      for await (const block of decoder.push(chunk)) blocks.push(block);
    }
    for await (const block of decoder.end()) blocks.push(block);
  } finally {
    decoder.close();
  }
  const [{ sampleRateHz, channels }] = blocks;
  return {
    sampleRateHz,
    channels: channels.map((_, index) => joinSamples(blocks.map((each) => each.channels[index]))),
  };
}
