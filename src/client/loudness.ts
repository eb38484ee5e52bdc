import { fromPcm16 } from "../audio/pcm.ts";
import { BYTES_PER_SAMPLE, SAMPLES_PER_MS } from "./recognition.ts";

const FRAME_MS = 20;
const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;
/** Speech dips to the room's own level at least once in this time. */
const FLOOR_FRAMES = 3_000 / FRAME_MS;
const ABOVE_FLOOR_DB = 8;
/** About ten steps of 16-bit audio. */
const QUIETEST_SPEECH_DB = -70;
/** Longer than the closure of a stop consonant, so that a cut falls between words. */
const PAUSE_FRAMES = 240 / FRAME_MS;

export function rootMeanSquare(samples: Float32Array): number {
  let sum = 0;
  for (const sample of samples) sum += sample * sample;
  return Math.sqrt(sum / Math.max(1, samples.length));
}

/**
 * Finds sound that stands out from the room. It stands in for a backend's speech detector, and
 * errs toward speech: noise costs a call, while a miss would cost words.
 */
export class SoundDetector {
  readonly #recentDb = new Float32Array(FLOOR_FRAMES).fill(Number.NEGATIVE_INFINITY);
  readonly #frame = new Float32Array(FRAME_SAMPLES);
  #filled = 0;
  #frames = 0;

  /** Yields each frame that `pcm` completes, with its position in the stream. */
  *push(pcm: Uint8Array): Iterable<{ start: number; end: number; isSound: boolean }> {
    for (const sample of fromPcm16(pcm)) {
      this.#frame[this.#filled++] = sample;
      if (this.#filled < FRAME_SAMPLES) continue;
      this.#filled = 0;
      const db = 20 * Math.log10(rootMeanSquare(this.#frame));
      const start = this.#frames * FRAME_SAMPLES;
      this.#recentDb[this.#frames++ % FLOOR_FRAMES] = db;
      const thresholdDb = Math.max(
        QUIETEST_SPEECH_DB,
        Math.min(...this.#recentDb) + ABOVE_FLOOR_DB,
      );
      yield { start, end: start + FRAME_SAMPLES, isSound: db > thresholdDb };
    }
  }
}

/** The middle of the quietest moment in the last third of `pcm`, in samples: the place to cut. */
export function findCut(pcm: Uint8Array): number {
  const samples = fromPcm16(pcm);
  const pause = PAUSE_FRAMES * FRAME_SAMPLES;
  let best = { level: Number.POSITIVE_INFINITY, cut: pcm.length / BYTES_PER_SAMPLE };
  for (let end = samples.length; end - pause >= (samples.length * 2) / 3; end -= FRAME_SAMPLES) {
    const level = rootMeanSquare(samples.subarray(end - pause, end));
    if (level < best.level) best = { level, cut: end - pause / 2 };
  }
  return best.cut;
}
