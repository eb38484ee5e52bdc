import {
  type AudioCodec,
  AudioSample,
  CustomAudioDecoder,
  type EncodedPacket,
  registerDecoder,
} from "mediabunny";
import { joinSamples } from "../../audio/join.ts";
import { createDecoder } from "../../audio/packets/create-decoder.ts";
import type { PacketDecoder } from "../../audio/packets/track.ts";

const OWN_CODECS: readonly AudioCodec[] = ["mp3", "vorbis", "opus", "flac"];
/** Mediabunny prefers a registered decoder to the browser's, so it is told only of those that lack. */
const lacking = new Set<AudioCodec>();

/** Has Rivulet's own decoder stand in for the browser's from now on. False if there is none. */
export function standInFor(codec: AudioCodec | null): boolean {
  if (!codec || !OWN_CODECS.includes(codec)) return false;
  if (lacking.size === 0) registerDecoder(OwnDecoder);
  lacking.add(codec);
  return true;
}

class OwnDecoder extends CustomAudioDecoder {
  #decoder?: PacketDecoder;

  static override supports(codec: AudioCodec): boolean {
    return lacking.has(codec);
  }

  async init(): Promise<void> {
    const { sampleRate, numberOfChannels, description } = this.config;
    this.#decoder = await createDecoder({
      codec: this.codec,
      sampleRateHz: sampleRate,
      channelCount: numberOfChannels,
      description: description as Uint8Array | undefined,
    });
  }

  async decode({ data, timestamp }: EncodedPacket): Promise<void> {
    for await (const channels of this.#decoder?.decode(data) ?? []) {
      if (channels[0].length === 0) continue;
      this.onSample(
        new AudioSample({
          data: joinSamples(channels),
          format: "f32-planar",
          numberOfChannels: channels.length,
          sampleRate: this.config.sampleRate,
          timestamp,
        }),
      );
    }
  }

  flush(): void {}

  close(): void {
    this.#decoder?.close();
  }
}
