import type { EncodedPacket, Input, InputAudioTrack } from "mediabunny";
import { AudioError } from "../audio-error.ts";
import type { SeekableFile } from "../audio-format.ts";
import type { ByteSource, Reading, STARVED } from "../byte-source.ts";
import { parseFrameHeader } from "../mpeg/frame-header.ts";
import { OPUS_RATE_HZ } from "../ogg/opus-head.ts";
import type { Demuxed, Track } from "../packets/track.ts";

/** How much of a stream is kept in case its index comes last. */
const STREAM_CACHE_MIB = 32;
const CHUNK_BYTES = 2 ** 16;
/** A track's stated length is seldom exact. */
const MISSING_SECONDS = 0.5;

export function isMp4(source: ByteSource): Reading<boolean> {
  return source.startsWith("ftyp", 4);
}

/**
 * Reads the sound of an MP4, M4A or QuickTime file. Its index may come last, so it is read from
 * `file` where there is one, and `source` is then left alone.
 */
export async function* demuxMp4(source: ByteSource, file?: SeekableFile): AsyncGenerator<Demuxed> {
  const library = await import("./mediabunny.ts");
  const feed = new Feed(source);
  const handleUnhandledError = () => {};
  const input = new library.Input({
    formats: [library.MP4, library.QTFF],
    source: file
      ? new library.CustomSource({
          getSize: () => file.size,
          read: (start, end) => file.read(start, end),
          prefetchProfile: "fileSystem",
          handleUnhandledError,
        })
      : new library.ReadableStreamSource(feed.stream, {
          maxCacheSize: STREAM_CACHE_MIB * 2 ** 20,
          handleUnhandledError,
        }),
  });
  let endSeconds = 0;
  try {
    const sound = yield* feed.until(findSound(input));
    const sink = new library.EncodedPacketSink(sound);
    let packet: EncodedPacket | null = yield* feed.until(sink.getFirstPacket());
    const statedSeconds = (yield* feed.until(sound.getDurationFromMetadata())) ?? 0;
    yield yield* feed.until(describe(sound, packet, statedSeconds));
    for (; packet; packet = yield* feed.until(sink.getNextPacket(packet))) {
      endSeconds = packet.timestamp + packet.duration;
      if (packet.data.length > 0) yield { data: packet.data, startSeconds: packet.timestamp };
    }
    if (statedSeconds - endSeconds > MISSING_SECONDS) {
      const [stated, found] = [statedSeconds, endSeconds].map((each) => each.toFixed(1));
      throw new AudioError(
        `The MP4 index promises ${stated} s of audio, but ${found} s follow. The file is cut off.`,
      );
    }
  } catch (error) {
    if (error instanceof AudioError) throw error;
    const mayBeTooLate = endSeconds === 0 && source.position > STREAM_CACHE_MIB * 2 ** 20;
    throw new AudioError(
      mayBeTooLate
        ? `The MP4 file's index comes after more than ${STREAM_CACHE_MIB} MiB, so it cannot be ` +
            "streamed. Send it whole, or move the index to the front (FFmpeg: -movflags faststart)."
        : `The MP4 file is corrupt: it cannot be read from ${endSeconds.toFixed(1)} s on.`,
      { cause: error },
    );
  } finally {
    input.dispose();
  }
}

async function findSound(input: Input): Promise<InputAudioTrack> {
  const tracks = await input.getTracks().catch(() => []);
  if (tracks.length === 0) {
    throw new AudioError(
      "The MP4 file is cut off or corrupt: it has no index, without which no sound can be found.",
    );
  }
  const sound = await input.getPrimaryAudioTrack();
  if (!sound) throw new AudioError("The MP4 file has no sound.");
  return sound;
}

async function describe(
  sound: InputAudioTrack,
  first: EncodedPacket | null,
  statedSeconds: number,
): Promise<Track> {
  const codec = (await sound.getCodec()) ?? String(await sound.getInternalCodecId());
  const description = (await sound.getDecoderConfig())?.description;
  // The index gives two channels for any MP3.
  const frame = codec === "mp3" && first ? parseFrameHeader(first.data) : undefined;
  const statedRateHz = await sound.getSampleRate();
  const sampleRateHz = codec === "opus" ? OPUS_RATE_HZ : statedRateHz;
  return {
    container: "MP4",
    codec,
    sampleRateHz,
    originalRateHz: statedRateHz,
    channelCount: frame?.channelCount ?? (await sound.getNumberOfChannels()),
    description: description as Uint8Array | undefined,
    frames: Math.floor(statedSeconds * sampleRateHz) || undefined,
    preSkip: Math.max(0, Math.round(-(first?.timestamp ?? 0) * sampleRateHz)),
  };
}

/** Hands bytes that are pushed to us on to a library that pulls them. */
class Feed {
  #controller?: ReadableStreamDefaultController<Uint8Array>;
  #isWanted = false;
  #wake = () => {};

  readonly stream = new ReadableStream<Uint8Array>(
    {
      pull: (controller) => {
        this.#controller = controller;
        this.#isWanted = true;
        this.#wake();
      },
    },
    { highWaterMark: 0 },
  );

  constructor(private readonly source: ByteSource) {}

  /** Feeds the stream for as long as `work` needs it. */
  async *until<T>(work: Promise<T>): AsyncGenerator<typeof STARVED, T> {
    let isSettled = false;
    const onSettled = () => {
      isSettled = true;
      this.#wake();
    };
    work.then(onSettled, onSettled);
    while (!isSettled) {
      if (this.#isWanted) {
        const hasMore = yield* this.source.has(1);
        this.#isWanted = false;
        if (hasMore) this.#controller?.enqueue(Uint8Array.from(this.source.take(CHUNK_BYTES)));
        else this.#controller?.close();
      } else {
        await new Promise<void>((wake) => {
          this.#wake = wake;
        });
      }
    }
    return work;
  }
}
