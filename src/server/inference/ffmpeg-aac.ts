import { spawn } from "node:child_process";
import { once } from "node:events";
import { AudioError } from "../../audio/audio-error.ts";
import { viewOf } from "../../audio/byte-source.ts";
import { deinterleave, SAMPLE_TYPES } from "../../audio/interleaved.ts";
import type { CodecConfig, PacketDecoder } from "../../audio/packets/track.ts";

// Packets go to FFmpeg as FLV, the simplest container that carries any AAC configuration unchanged.
const FLV_HEADER = Buffer.from("FLV\x01\x04\0\0\0\x09\0\0\0\0", "latin1");
const TAG_HEADER_BYTES = 11;
const AUDIO_TAG = 8;
const AAC_FORMAT = 0xaf;
const CONTENT = { config: 0, packet: 1 };
/** Six kilobits for each of 48 channels are the most that AAC allows, and this is well over it. */
const MAX_PACKET_BYTES = 2 ** 16;

/**
 * Decodes AAC with an installed FFmpeg, since the decoders on npm that are kept up are under the GPL.
 * It sees only packets on a pipe: no file of the user's, and nothing on disk.
 */
export async function createFfmpegAacDecoder(config: CodecConfig): Promise<PacketDecoder> {
  const { sampleRateHz, channelCount, description = new Uint8Array(0) } = config;
  const flags = [
    "-v error -threads 1 -probesize 32 -analyzeduration 1 -f flv -i pipe:0 -af asetpts=N/SR/TB",
    `-ar ${sampleRateHz} -ac ${channelCount} -flush_packets 1 -f f32le pipe:1`,
  ].flatMap((part) => part.split(" "));
  const child = spawn(process.env.FFMPEG_PATH || "ffmpeg", flags, { windowsHide: true });
  await once(child, "spawn").catch((cause) => {
    throw new AudioError(
      "The audio is AAC, which Rivulet decodes with FFmpeg, and none is installed where it runs. " +
        "Install it or set FFMPEG_PATH, or convert the audio to WAV, FLAC, MP3 or Opus.",
      { cause },
    );
  });

  const { stdin, stdout, stderr } = child;
  let hasComplained = false;
  let hasClosed = false;
  let wake = () => {};
  stderr.on("data", () => {
    hasComplained = true;
  });
  child.on("close", (code) => {
    hasComplained ||= code !== 0;
    hasClosed = true;
    wake();
  });
  // A pipe that breaks is reported by the exit code.
  stdin.on("error", () => {}).on("drain", () => wake());
  stdout.on("readable", () => wake());

  const frameBytes = SAMPLE_TYPES.float32.bytes * channelCount;
  let partial = Buffer.alloc(0);
  /** FFmpeg takes no more while its output is unread, so waiting for it means reading from it. */
  async function* outputWhile(isBusy: () => boolean): AsyncGenerator<Float32Array[]> {
    for (;;) {
      const chunk: Buffer | null = stdout.read();
      if (chunk) {
        const bytes = Buffer.concat([partial, chunk]);
        partial = bytes.subarray(bytes.length - (bytes.length % frameBytes));
        yield deinterleave(viewOf(bytes), SAMPLE_TYPES.float32, channelCount);
      } else if (isBusy() && !hasClosed) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      } else return;
    }
  }

  let packetCount = 0;
  const send = (content: number, data: Uint8Array) => {
    if (data.length > MAX_PACKET_BYTES) throw new RangeError("An AAC packet is too long.");
    stdin.write(flvTag(content, data, packetCount++));
  };
  stdin.write(FLV_HEADER);
  send(CONTENT.config, description.subarray(0, MAX_PACKET_BYTES));
  return {
    decode(packet) {
      send(CONTENT.packet, packet);
      return outputWhile(() => stdin.writableNeedDrain);
    },
    async *flush() {
      stdin.end();
      yield* outputWhile(() => true);
      if (hasComplained) throw new AudioError("The AAC audio is corrupt, and some is missing.");
    },
    close() {
      for (const pipe of [stdin, stdout]) pipe.destroy();
      child.kill("SIGKILL");
    },
  };
}

/** `time` only has to rise, since the output is timed by its samples. */
function flvTag(content: number, data: Uint8Array, time: number): Buffer {
  const length = TAG_HEADER_BYTES + 2 + data.length;
  const tag = Buffer.alloc(length + 4);
  tag[0] = AUDIO_TAG;
  tag.writeUIntBE(length - TAG_HEADER_BYTES, 1, 3);
  tag.writeUIntBE(time % 2 ** 24, 4, 3);
  tag[7] = time / 2 ** 24;
  tag.set([AAC_FORMAT, content], TAG_HEADER_BYTES);
  tag.set(data, TAG_HEADER_BYTES + 2);
  tag.writeUInt32BE(length, length);
  return tag;
}
