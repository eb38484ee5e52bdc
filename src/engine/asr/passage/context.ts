import { findSounds } from "../../../audio/find-sounds.ts";
import { joinSamples } from "../../../audio/join.ts";
import { withClosingMark } from "../../../text/joins.ts";
import { type Context, textOf, WINDOW_MS, type Word, wordsOf } from "../recogniser.ts";
import { durationMsOf, endingIn, type Hearing, shifted, sliceOf } from "./hearing.ts";
import { KEPT_EDGE_MS } from "./shorten-pauses.ts";

/** The last seconds of a passage. The words' times count from the start of `samples`. */
export interface Tail {
  readonly samples: Float32Array;
  readonly words: readonly Word[];
  readonly language: string;
}

/** With 2 s, one true sentence end in eight is lost. With 8 s, hardly fewer than with 4. */
const CONTEXT_MS = 4_000;
const LONGEST_OVERHANG_MS = 400;

/** The tail once `samples` have been heard. Audio without words leaves it as it was. */
export function extendTail(
  tail: Tail | undefined,
  samples: Float32Array,
  hearing: Hearing,
): Tail | undefined {
  if (hearing.hypotheses.length === 0) return tail;
  const { language, joinMark } = hearing;
  const before = tail && joinMark !== undefined ? tail : undefined;
  const earlier = before?.samples ?? new Float32Array(0);
  const all = joinSamples([earlier, samples]);
  const words = [
    ...endingIn(before?.words ?? [], joinMark ?? ""),
    ...shifted(wordsOf(hearing), durationMsOf(earlier)),
  ];
  const endMs = durationMsOf(earlier) + speechEndMs(samples, wordsOf(hearing));
  const first = firstWordOfTail(words, endMs);
  const startMs = Math.max(words[first - 1]?.endMs ?? 0, words[first].startMs - KEPT_EDGE_MS);
  return {
    language,
    samples: sliceOf(all, { startMs, endMs }).slice(),
    words: shifted(words.slice(first), -startMs),
  };
}

/** A little after the sound of the last word, which may outlast the word's time. */
function speechEndMs(samples: Float32Array, words: readonly Word[]): number {
  const { endMs } = words[words.length - 1];
  const sound = findSounds(samples).findLast((each) => each.startMs < endMs + KEPT_EDGE_MS);
  const soundEndMs = Math.min(Math.max(endMs, sound?.endMs ?? 0), endMs + LONGEST_OVERHANG_MS);
  return Math.min(durationMsOf(samples), soundEndMs + KEPT_EDGE_MS);
}

/** Of the words that leave about the right length, the one after the longest pause. */
function firstWordOfTail(words: readonly Word[], endMs: number): number {
  let best = { index: words.length - 1, pauseMs: Number.NEGATIVE_INFINITY };
  for (const [index, { startMs }] of words.entries()) {
    if (endMs - startMs > CONTEXT_MS) continue;
    const pauseMs = startMs - (words[index - 1]?.endMs ?? Number.NEGATIVE_INFINITY);
    if (pauseMs > best.pauseMs) best = { index, pauseMs };
    if (endMs - startMs < 0.75 * CONTEXT_MS) break;
  }
  return best.index;
}

/** The context for `samples`, if there is one and the model's window has room for both. */
export function contextOf(tail: Tail | undefined, samples: Float32Array): Context | undefined {
  if (!tail || durationMsOf(tail.samples) + durationMsOf(samples) > WINDOW_MS) return undefined;
  return { samples: tail.samples, text: withClosingMark(textOf(tail.words), "") };
}
