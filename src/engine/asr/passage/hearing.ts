import type { TimeSpan } from "../../../audio/find-sounds.ts";
import { SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import { withClosingMark } from "../../../text/joins.ts";
import { type Transcript, type Word, wordsOf } from "../recogniser.ts";

/** What was made of some audio. Times count from its start. */
export interface Hearing extends Transcript {
  /** What sounded like speech and has no words. */
  readonly unrecognised: readonly TimeSpan[];
}

export function durationMsOf(samples: Float32Array): number {
  return samples.length / SAMPLES_PER_MS;
}

export function sliceOf(samples: Float32Array, { startMs, endMs }: TimeSpan): Float32Array {
  return samples.subarray(Math.round(startMs * SAMPLES_PER_MS), Math.round(endMs * SAMPLES_PER_MS));
}

/** With other words in place of the best hypothesis. The alternatives no longer match, and go. */
export function withWords<T extends Transcript>(transcript: T, words: readonly Word[]): T {
  const logProbability = words.reduce((sum, word) => sum + word.logProbability, 0) / words.length;
  return { ...transcript, hypotheses: words.length > 0 ? [{ words, logProbability }] : [] };
}

/** On another clock. */
export function retimed(
  hearing: Hearing,
  move: <T extends TimeSpan>(spans: readonly T[]) => readonly T[],
): Hearing {
  return {
    ...hearing,
    hypotheses: hearing.hypotheses.map((each) => ({ ...each, words: move(each.words) })),
    unrecognised: move(hearing.unrecognised),
  };
}

export function shifted<T extends TimeSpan>(spans: readonly T[], byMs: number): T[] {
  return spans.map((span) => ({ ...span, startMs: span.startMs + byMs, endMs: span.endMs + byMs }));
}

/** `words` with `mark` in place of the punctuation that they ended with. */
export function endingIn(words: readonly Word[], mark: string): Word[] {
  return words.map((word, index) =>
    index === words.length - 1 ? { ...word, text: withClosingMark(word.text, mark) } : word,
  );
}

/** Two hearings on one clock, of which the second follows the first. */
export function concatenated(first: Hearing, second: Hearing): Hearing {
  const unrecognised = [...first.unrecognised, ...second.unrecognised];
  if (second.hypotheses.length === 0) return { ...first, unrecognised };
  if (first.hypotheses.length === 0) return { ...second, unrecognised };
  const { joinMark } = second;
  const earlier = joinMark === undefined ? wordsOf(first) : endingIn(wordsOf(first), joinMark);
  return withWords({ ...first, unrecognised }, [...earlier, ...wordsOf(second)]);
}
