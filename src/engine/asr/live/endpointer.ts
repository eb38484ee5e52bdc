import { FRAME_MS } from "../../../audio/loudness.ts";

export interface Endpointing {
  /** An utterance starts when `startShare` of the last `startMs` is speech. */
  readonly startMs: number;
  readonly startShare: number;
  /** It ends when `stopShare` of the last `stopMs` is not. */
  readonly stopMs: number;
  readonly stopShare: number;
  /** The same test over a shorter window, which announces a likely end. */
  readonly likelyStop?: { readonly ms: number; readonly share: number };
}

/** The start is lenient enough for a short "no": the recogniser rejects what is only noise. */
export const DEFAULT_ENDPOINTING: Endpointing = {
  startMs: 300,
  startShare: 0.4,
  stopMs: 800,
  stopShare: 0.95,
};

/** A shorter burst is a click or a breath, and does not move the end of the speech. */
const BURST = { frames: 10, share: 0.4 };

/** Reads a speech detector's frames, and says where utterances start and end. */
export class Endpointer {
  /** A ring of running totals of speech frames, from which any window's count is one subtraction. */
  readonly #totals: Float64Array;
  #frames = 0;
  /** Frames before this belong to an earlier utterance. */
  #firstFrame = 0;
  #speechEndFrame = 0;

  constructor(private readonly rules: Endpointing) {
    const longestMs = Math.max(rules.startMs, rules.stopMs, rules.likelyStop?.ms ?? 0);
    this.#totals = new Float64Array(Math.max(framesIn(longestMs), BURST.frames) + 1);
  }

  get frames(): number {
    return this.#frames;
  }

  /** Just past the last speech. */
  get speechEndFrame(): number {
    return this.#speechEndFrame;
  }

  get hasStarted(): boolean {
    const frames = framesIn(this.rules.startMs);
    return this.#speechInLast(frames) >= Math.max(1, frames * this.rules.startShare);
  }

  get hasStopped(): boolean {
    return this.#isSilent(this.rules.stopMs, this.rules.stopShare);
  }

  get hasLikelyStopped(): boolean {
    const { likelyStop } = this.rules;
    return likelyStop !== undefined && this.#isSilent(likelyStop.ms, likelyStop.share);
  }

  push(isSpeech: boolean): void {
    const total = this.#totalAt(this.#frames) + Number(isSpeech);
    this.#frames++;
    this.#totals[this.#frames % this.#totals.length] = total;
    if (
      isSpeech &&
      (this.#speechInLast(BURST.frames) >= BURST.frames * BURST.share || this.hasStarted)
    ) {
      this.#speechEndFrame = this.#frames;
    }
  }

  /** Forgets the speech so far, so that it cannot start another utterance. */
  restart(): void {
    this.#firstFrame = this.#frames;
  }

  #isSilent(ms: number, share: number): boolean {
    const frames = framesIn(ms);
    // The pause itself must be long enough, or a word shorter than the window would end at once.
    const isPaused = this.#frames - this.#speechEndFrame >= frames * share;
    return isPaused && frames - this.#speechInLast(frames) >= frames * share;
  }

  #speechInLast(frames: number): number {
    return (
      this.#totalAt(this.#frames) - this.#totalAt(Math.max(this.#firstFrame, this.#frames - frames))
    );
  }

  #totalAt(frame: number): number {
    return this.#totals[frame % this.#totals.length];
  }
}

function framesIn(ms: number): number {
  return Math.max(1, Math.round(ms / FRAME_MS));
}
