import type { OggVorbisDecoder } from "@wasm-audio-decoders/ogg-vorbis";
import type { CodecConfig, PacketDecoder } from "../packets/track.ts";
import { splitXiphLace } from "../packets/xiph-lacing.ts";

type Page = Parameters<OggVorbisDecoder["decodeOggPages"]>[0][number];

/** The package takes parsed Ogg pages, so each packet is handed over as a page of its own. */
export async function createVorbisDecoder(config: CodecConfig): Promise<PacketDecoder> {
  const [identification, , vorbisSetup] = splitXiphLace(config.description ?? Uint8Array.of(0));
  if (!vorbisSetup) throw new RangeError("A Vorbis header is missing.");
  const { OggVorbisDecoder } = await import("@wasm-audio-decoders/ogg-vorbis");
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  const decodePage = (data: Uint8Array, packets: Uint8Array[]) => {
    const codecFrames = packets.map((packet) => ({ data: packet, header: { vorbisSetup } }));
    return decoder.decodeOggPages([{ data, codecFrames } as unknown as Page]);
  };
  await decodePage(identification, []);
  return {
    async *decode(packet) {
      const { channelData, sampleRate, errors } = await decodePage(new Uint8Array(0), [packet]);
      if (errors.length > 0 || sampleRate !== config.sampleRateHz) throw new Error("No Vorbis.");
      yield channelData;
    },
    // Each decoder has its own WebAssembly memory, and `free` traps after a bad header.
    close() {},
  };
}
