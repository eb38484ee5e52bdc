import { AudioError } from "./audio-error.ts";
import {
  type AudioBlock,
  checkDeclared,
  checkHeader,
  type DeclaredFormat,
  type HeaderFormat,
  type Parsed,
  type SeekableFile,
} from "./audio-format.ts";
import { ByteSource, STARVED } from "./byte-source.ts";
import { readFlac } from "./flac/read-flac.ts";
import { readInterleaved } from "./interleaved.ts";
import { demuxMp4 } from "./mp4/demux-mp4.ts";
import { readOggOpus } from "./ogg/read-ogg-opus.ts";
import { decodePackets } from "./packets/decode-packets.ts";
import type { CreateDecoder } from "./packets/track.ts";
import { readStream } from "./read-stream.ts";

export interface DecoderOptions {
  /** The file that the chunks come from. An MP4 is read from it, since its index may come last. */
  readonly file?: SeekableFile;
  /** Without one, AAC is refused by name. */
  readonly createAacDecoder?: CreateDecoder;
}

/**
 * Decodes audio that arrives in chunks cut at any byte. Blocks are decoded only as they are taken,
 * so a small file that unpacks to days needs no more memory than any other. Take all blocks of one
 * `push` before the next. Every fault, from the constructor on, is an `AudioError`.
 */
export class AudioStreamDecoder {
  readonly #declared: DeclaredFormat;
  readonly #source = new ByteSource();
  readonly #parser: AsyncGenerator<Parsed, void>;
  #header?: HeaderFormat;
  #hasSamples = false;
  #isComplete = false;

  constructor(declared: DeclaredFormat = {}, { file, createAacDecoder }: DecoderOptions = {}) {
    checkDeclared(declared);
    this.#declared = declared;
    this.#parser = readStream<AudioBlock>(this.#source, declared, {
      interleaved: readInterleaved,
      flac: readFlac,
      oggOpus: readOggOpus,
      mp4: (source) => decodePackets(demuxMp4(source, file), createAacDecoder),
      packets: (demuxer) => decodePackets(demuxer, createAacDecoder),
    });
  }

  /** By the time of the first block. Bare samples have none. */
  get header(): HeaderFormat | undefined {
    return this.#header;
  }

  /** The length that the header states, if any, by the time of the first block. It may be false. */
  get statedSeconds(): number | undefined {
    const header = this.#header;
    return header?.frames === undefined ? undefined : header.frames / header.sampleRateHz;
  }

  async *push(bytes: Uint8Array): AsyncGenerator<AudioBlock, void> {
    if (this.#isComplete) return;
    this.#source.append(bytes);
    yield* this.#drain();
    this.#source.detach(bytes);
  }

  /** Gives the last blocks. Throws if the audio is cut off or was empty. */
  async *end(): AsyncGenerator<AudioBlock, void> {
    this.#source.end();
    yield* this.#drain();
    if (!this.#hasSamples) {
      const cause = this.#header ? "it has a header but no samples" : "no samples were sent";
      throw new AudioError(`The audio is empty: ${cause}.`);
    }
  }

  /** Pushes chunks for as long as they are needed, then ends and closes the stream. */
  async *decodeAll(
    chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  ): AsyncIterable<AudioBlock> {
    try {
      for await (const chunk of chunks) {
        yield* this.push(chunk);
        if (this.#isComplete) break;
      }
      yield* this.end();
    } finally {
      this.close();
    }
  }

  /** Frees the codec of a stream that is given up. */
  close(): void {
    void this.#parser.return();
  }

  async *#drain(): AsyncGenerator<AudioBlock, void> {
    for (;;) {
      const { done, value } = await this.#parser.next();
      this.#isComplete = done === true;
      if (done || value === STARVED) return;
      if ("container" in value) {
        this.#acceptHeader(value);
      } else {
        this.#hasSamples = true;
        yield value;
      }
    }
  }

  #acceptHeader(header: HeaderFormat): void {
    checkHeader(header, this.#declared);
    this.#header ??= header;
    const [first, next] = [this.#header, header].map(
      ({ sampleRateHz, channelCount }) => `${channelCount} channels at ${sampleRateHz} Hz`,
    );
    if (first !== next) {
      throw new AudioError(`The audio changes from ${first} to ${next}. Send each on its own.`);
    }
  }
}
