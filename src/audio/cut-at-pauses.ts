import { FRAME_MS, FRAME_SAMPLES, frameLevels, SAMPLES_PER_MS } from "./loudness.ts";
import { SampleBuffer } from "./sample-buffer.ts";

/** A part of a recording or a stream. `start` counts samples from the beginning of the whole. */
export interface Segment {
  readonly start: number;
  readonly samples: Float32Array;
}

/** How long a segment may be. */
export interface Bounds {
  readonly shortestMs: number;
  readonly longestMs: number;
  /** Audio up to this length is left whole. By default, a second more than `longestMs`. */
  readonly uncutMs?: number;
}

/** Longer than the closure of a stop consonant, so that the quietest place lies between words. */
const PAUSE_FRAMES = 300 / FRAME_MS;
/** What a cut leaves over is at least this long, so that it is more than the end of a word. */
const SHORTEST_REST_MS = 1_000;

/** The sample in the middle of the best pause within the bounds. */
export function bestPause(samples: Float32Array, { shortestMs, longestMs }: Bounds): number {
  const from = Math.round(shortestMs * SAMPLES_PER_MS);
  const levels = frameLevels(samples.subarray(from, longestMs * SAMPLES_PER_MS));
  const reach = Math.min(PAUSE_FRAMES, levels.length - 1) >> 1;
  let best = { frame: 0, level: Number.POSITIVE_INFINITY };
  for (let frame = Math.max(0, reach); frame < levels.length - reach; frame++) {
    // Weighted to the centre, so that where pauses are short the cut still falls inside one.
    let level = 0;
    for (let i = -reach; i <= reach; i++) level += levels[frame + i] * (reach + 1 - Math.abs(i));
    if (level <= best.level) best = { frame, level };
  }
  return from + best.frame * FRAME_SAMPLES;
}

/** Cuts audio of any length into segments, as it arrives. */
export class Segmenter {
  readonly #audio = new SampleBuffer();

  constructor(
    private readonly bounds: Bounds,
    private readonly firstBounds = bounds,
  ) {}

  /** The segments that these samples complete. */
  *push(samples: Float32Array): Iterable<Segment> {
    const audio = this.#audio;
    audio.append(samples);
    for (;;) {
      const bounds = audio.start === 0 ? this.firstBounds : this.bounds;
      const waiting = audio.read(audio.start, audio.end);
      const { uncutMs = bounds.longestMs + SHORTEST_REST_MS } = bounds;
      if (waiting.length <= uncutMs * SAMPLES_PER_MS) return;
      yield this.#take(audio.start + bestPause(waiting, bounds));
    }
  }

  /** What is left. */
  *flush(): Iterable<Segment> {
    if (this.#audio.end > this.#audio.start) yield this.#take(this.#audio.end);
  }

  #take(end: number): Segment {
    const { start } = this.#audio;
    const samples = this.#audio.read(start, end);
    this.#audio.dropBefore(end);
    return { start, samples };
  }
}

/** Reads `blocks` only as segments are taken. The audio before a fault comes ahead of the fault. */
export async function* cutAtPauses(
  blocks: AsyncIterable<Float32Array>,
  bounds: Bounds,
  firstBounds?: Bounds,
): AsyncIterable<Segment> {
  const segmenter = new Segmenter(bounds, firstBounds);
  try {
    for await (const block of blocks) yield* segmenter.push(block);
  } catch (fault) {
    yield* segmenter.flush();
    throw fault;
  }
  yield* segmenter.flush();
}
