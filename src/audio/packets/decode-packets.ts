import { AudioError } from "../audio-error.ts";
import type { AudioBlock, Parsed, Span } from "../audio-format.ts";
import { STARVED } from "../byte-source.ts";
import { createDecoder } from "./create-decoder.ts";
import type { CreateDecoder, Demuxer, Packet, PacketDecoder, Track } from "./track.ts";

/** A packet's time may be off by the container's rounding. A longer gap is real. */
const SHORTEST_GAP_SECONDS = 0.25;
/** A longer jump is a clock that was set anew, as where a live stream is joined late. */
const LONGEST_GAP_SECONDS = 600;

/** Decodes what a demuxer finds. The audio before a fault comes ahead of the fault. */
export async function* decodePackets(
  demuxer: Demuxer,
  createAacDecoder?: CreateDecoder,
): AsyncGenerator<Parsed, void> {
  let track: DecodedTrack | undefined;
  try {
    try {
      for await (const part of demuxer) {
        if (part === STARVED) {
          yield part;
        } else if ("container" in part) {
          if (track) yield* track.flush();
          track?.close();
          track = undefined;
          yield part;
          const decoder = await createDecoder(part, createAacDecoder).catch((error) => {
            throw isFaultOfData(error) ? corrupt(part, 0) : error;
          });
          track = new DecodedTrack(part, decoder);
        } else if (track) {
          yield* track.decode(part);
        }
      }
    } catch (fault) {
      if (track) yield* track.flush();
      throw fault;
    }
    if (track) yield* track.flush();
  } finally {
    track?.close();
  }
}

/** Measures packets by their times, without decoding them. */
export async function* skimPackets(demuxer: Demuxer): AsyncGenerator<Span, void> {
  let sampleRateHz = 0;
  let lastSeconds = 0;
  for await (const part of demuxer) {
    if (part === STARVED) continue;
    if ("container" in part) {
      sampleRateHz = part.sampleRateHz;
      yield { sampleRateHz, frames: -part.preSkip };
      continue;
    }
    const seconds = part.startSeconds - lastSeconds;
    lastSeconds = part.startSeconds;
    if (Math.abs(seconds) <= LONGEST_GAP_SECONDS) {
      yield { sampleRateHz, frames: Math.floor(seconds * sampleRateHz) };
    }
  }
}

/** One track's samples, on the clock of its file: silence fills the gaps between packets. */
class DecodedTrack {
  /** Of the next sample. Those before 0 are dropped. */
  #position: number;
  #clockOffset = 0;
  #hasPackets = false;

  constructor(
    private readonly track: Track,
    private readonly decoder: PacketDecoder,
  ) {
    this.#position = -track.preSkip;
  }

  async *decode({ data, startSeconds }: Packet): AsyncGenerator<AudioBlock> {
    // Where the decoder lags, only the first packet's place is known.
    if (!this.#hasPackets || !this.decoder.flush) yield* this.#silenceUntil(startSeconds);
    this.#hasPackets = true;
    try {
      for await (const channels of this.decoder.decode(data)) yield* this.#blocks(channels);
    } catch (error) {
      throw error instanceof AudioError ? error : corrupt(this.track, this.#seconds);
    }
  }

  async *flush(): AsyncGenerator<AudioBlock> {
    for await (const channels of this.decoder.flush?.() ?? []) yield* this.#blocks(channels);
  }

  close(): void {
    this.decoder.close();
  }

  get #seconds(): number {
    return this.#position / this.track.sampleRateHz;
  }

  *#silenceUntil(startSeconds: number): Generator<AudioBlock> {
    const { sampleRateHz, channelCount } = this.track;
    const gapSeconds = startSeconds - this.#clockOffset - Math.max(0, this.#seconds);
    if (gapSeconds > LONGEST_GAP_SECONDS) {
      this.#clockOffset += gapSeconds;
    } else if (gapSeconds > SHORTEST_GAP_SECONDS) {
      for (let left = Math.round(gapSeconds * sampleRateHz); left > 0; left -= sampleRateHz) {
        const frames = Math.min(left, sampleRateHz);
        yield* this.#blocks(Array.from({ length: channelCount }, () => new Float32Array(frames)));
      }
    }
  }

  *#blocks(channels: Float32Array[]): Generator<AudioBlock> {
    const { sampleRateHz, channelCount } = this.track;
    if (channels.length !== channelCount) throw corrupt(this.track, this.#seconds);
    const first = Math.max(0, -this.#position);
    this.#position += channels[0].length;
    for (let at = first; at < channels[0].length; at += sampleRateHz) {
      const block = channels.map((samples) => clipped(samples.subarray(at, at + sampleRateHz)));
      yield { sampleRateHz, channels: block };
    }
  }
}

/** Lossy codecs overshoot, and a damaged packet can decode to anything. */
function clipped(samples: Float32Array): Float32Array {
  for (let i = 0; i < samples.length; i++) samples[i] = Math.max(-1, Math.min(1, samples[i])) || 0;
  return samples;
}

/** As a codec's WebAssembly fails on an impossible header, and not as it fails to load. */
function isFaultOfData(error: unknown): boolean {
  return error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
}

function corrupt({ container }: Track, seconds: number): AudioError {
  const at = Math.max(0, seconds).toFixed(1);
  return new AudioError(`The ${container} file is corrupt: it cannot be decoded from ${at} s on.`);
}
