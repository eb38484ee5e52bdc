import { SAMPLES_PER_MS } from "../recognition/recognition.ts";

/** Results trail the microphone by a second or two at best, and by more without progress marks. */
const TOLERATED_BACKLOG_MS = 8_000;
/** How long a recogniser that is behind gets to show that it is catching up. */
const TRIAL_MS = 8_000;

/** Tells a recogniser that hangs or cannot keep up from one that is working off a backlog. */
export class PaceWatch {
  #trial?: { startMs: number; reached: number };

  /** `reached` is the furthest position of any result so far. */
  isTooSlow(reached: number, log: { end: number; isClosed: boolean }): boolean {
    const backlogMs = (log.end - reached) / SAMPLES_PER_MS;
    if (backlogMs <= TOLERATED_BACKLOG_MS && !log.isClosed) {
      this.#trial = undefined;
      return false;
    }
    const nowMs = performance.now();
    this.#trial ??= { startMs: nowMs, reached };
    const elapsedMs = nowMs - this.#trial.startMs;
    if (elapsedMs < TRIAL_MS) return false;
    const gainedMs = (reached - this.#trial.reached) / SAMPLES_PER_MS;
    this.#trial = { startMs: nowMs, reached };
    return gainedMs < elapsedMs;
  }
}
