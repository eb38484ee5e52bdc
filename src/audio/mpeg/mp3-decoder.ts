import type { CodecConfig, PacketDecoder } from "../packets/track.ts";
import { parseFrameHeader } from "./frame-header.ts";

export async function createMp3Decoder(config: CodecConfig): Promise<PacketDecoder> {
  const { MPEGDecoder } = await import("mpg123-decoder");
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  return {
    decode(packet) {
      // Given anything but a whole frame, mpg123 searches on, and reports to the console.
      const header = parseFrameHeader(packet);
      const isFrame = header?.codec === "mp3" && header.bytes <= packet.length;
      if (!isFrame || header.sampleRateHz !== config.sampleRateHz) throw new Error("No MP3 frame.");
      // It gives two channels for mono too.
      const { channelData } = decoder.decode(packet.subarray(0, header.bytes));
      return [channelData.slice(0, config.channelCount)];
    },
    close: () => decoder.free(),
  };
}
