import type { TimeSpan } from "../../../audio/find-sounds.ts";
import { closingMark, endsSentence } from "../../../text/joins.ts";

/** Shorter windows tell voices apart less well, and longer ones miss quick changes. */
const WINDOW_MS = 1_500;
const HOP_MS = WINDOW_MS / 2;
/** Shorter speech gets a multiple of this, so that a GPU meets few shapes. */
const LENGTH_STEP_MS = 250;
const SHORTEST_WINDOW_MS = 500;
const TURN_PAUSE_MS = 250;

export interface TimedText extends TimeSpan {
  readonly text: string;
}

/** Speakers mostly change at a pause or at the end of a sentence, so no window reaches across one. */
export function mayChangeSpeaker(previous: TimedText, word: TimedText): boolean {
  const isPause = word.startMs - previous.endMs >= TURN_PAUSE_MS;
  return isPause || endsSentence(closingMark(previous.text));
}

/** A part of the audio whose voice is to be embedded. */
export interface Window extends TimeSpan {
  /** Its share of the speech, which it splits with the windows that overlap it. */
  readonly speechMs: number;
}

/** Windows over the words, which are in order. */
export function windowsOver(words: readonly TimedText[]): Window[] {
  return unbrokenRuns(words).flatMap(({ startMs, endMs }) => {
    const runMs = endMs - startMs;
    if (runMs <= WINDOW_MS + LENGTH_STEP_MS) {
      const steppedMs = Math.round(runMs / LENGTH_STEP_MS) * LENGTH_STEP_MS;
      const lengthMs = Math.min(WINDOW_MS, Math.max(SHORTEST_WINDOW_MS, steppedMs));
      const fromMs = startMs + (runMs - lengthMs) / 2;
      return { startMs: fromMs, endMs: fromMs + lengthMs, speechMs: Math.max(1, runMs) };
    }
    const hops = Math.max(1, Math.round((runMs - WINDOW_MS) / HOP_MS));
    return Array.from({ length: hops + 1 }, (_, hop) => {
      const fromMs = startMs + (hop * (runMs - WINDOW_MS)) / hops;
      return { startMs: fromMs, endMs: fromMs + WINDOW_MS, speechMs: runMs / (hops + 1) };
    });
  });
}

function unbrokenRuns(words: readonly TimedText[]): TimeSpan[] {
  const runs: { startMs: number; endMs: number }[] = [];
  for (const [index, word] of words.entries()) {
    const last = runs.at(-1);
    if (last && !mayChangeSpeaker(words[index - 1], word)) last.endMs = word.endMs;
    else runs.push({ startMs: word.startMs, endMs: word.endMs });
  }
  return runs;
}
