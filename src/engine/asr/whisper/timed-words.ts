import { FRAME_MS, frameLevels, peakLevel, SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import type { Word } from "../recogniser.ts";
import { SAMPLES_PER_POSITION } from "./encode-audio.ts";
import type { Path } from "./search.ts";
import type { TokenSpan } from "./split-words.ts";
import { tokenStarts } from "./token-times.ts";
import type { TokenNode } from "./token-tree.ts";

const MS_PER_POSITION = SAMPLES_PER_POSITION / SAMPLES_PER_MS;
/** Attention moves on to a token this long before the token's sound begins. */
const ATTENTION_LEAD_MS = 50;
/** A frame is a pause when it is in the lowest part of the range from the room's level to the peak. */
const PAUSE_SHARE = 0.3;
const BETWEEN_WORDS_MS = 300;

/** Each word's start and end. The warp leaves no gaps, so pauses are then trimmed by their level. */
export function wordTimes(
  path: Path,
  spans: readonly TokenSpan[],
  samples: Float32Array,
): Pick<Word, "startMs" | "endMs">[] {
  const durationMs = Math.floor(samples.length / SAMPLES_PER_MS);
  const positions = Math.ceil(samples.length / SAMPLES_PER_POSITION);
  const starts = tokenStarts(alignmentsAlong(path), positions).map((position) =>
    Math.min(durationMs, position * MS_PER_POSITION + ATTENTION_LEAD_MS),
  );
  const levels = frameLevels(samples);
  const room = levels.toSorted()[Math.floor(levels.length / 10)];
  const pauseLevel = room + PAUSE_SHARE * (peakLevel(levels) - room);
  let handedOnMs: number | undefined;
  return spans.map(({ from, to }) => {
    const [startMs, endMs] = [handedOnMs ?? starts[from], starts[to] ?? durationMs];
    const sounds = soundsBetween(levels, pauseLevel, startMs, endMs);
    const lengths = sounds.map((sound) => sound.endMs - sound.startMs);
    const own = lengths.indexOf(Math.max(...lengths));
    // The warp can run on through a pause, into the first sound of the next word.
    handedOnMs = sounds[own + 1]?.startMs;
    return sounds[own] ?? { startMs, endMs };
  });
}

/** The stretches above `pauseLevel`, parted only by pauses too long to lie inside a word. */
function soundsBetween(levels: Float32Array, pauseLevel: number, fromMs: number, toMs: number) {
  const sounds: { startMs: number; endMs: number }[] = [];
  const end = Math.floor(toMs / FRAME_MS);
  for (let frame = Math.ceil(fromMs / FRAME_MS); frame < end; frame++) {
    if (levels[frame] <= pauseLevel) continue;
    const [startMs, endMs] = [frame * FRAME_MS, (frame + 1) * FRAME_MS];
    const last = sounds.at(-1);
    if (last && startMs - last.endMs < BETWEEN_WORDS_MS) last.endMs = endMs;
    else sounds.push({ startMs, endMs });
  }
  return sounds;
}

/** The attention with which each token was chosen, and then the end of the text. */
function alignmentsAlong({ node: last, tokens }: Path): (readonly Float32Array[])[] {
  const alignments: (readonly Float32Array[])[] = [];
  let node: TokenNode | undefined = last;
  for (let count = 0; node && count <= tokens.length; count++, node = node.parent) {
    if (node.evaluation) alignments.push(node.evaluation.alignment);
  }
  return alignments.reverse();
}
