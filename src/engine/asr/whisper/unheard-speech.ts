import {
  FRAME_MS,
  FRAME_SAMPLES,
  frameLevels,
  peakLevel,
  SAMPLES_PER_MS,
} from "../../../audio/loudness.ts";
import type { Transcript, Word } from "../recogniser.ts";
import { SAMPLES_PER_POSITION } from "./encode-audio.ts";
import { repeatedWords } from "./repeated-words.ts";
import type { Path } from "./search.ts";
import type { TokenNode, TokenTree } from "./token-tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

// Whisper now and then ends its text at a pause, with speech still to come. Its attention shows that.

/** The last word may go on this long after the point that its last token attends to. */
const LAST_WORD_MS = 550;
/** One token can stand for several words, as in "$25" or "FBI". */
const LAST_SHORTHAND_MS = 1200;
const MIN_PAUSE_MS = 200;
/** Speech that the model can hardly make out may be the same speech, read in another way. */
const MIN_REST_LOG_PROBABILITY = -0.75;
const MIN_WORD_MS = 80;
const MIN_UNHEARD_MS = 250;
/** Sound this far below the utterance's peak is not the same speaker going on. */
const SPEECH_RANGE_DB = 20;

/** The sample that the model attended to for the last token with a letter or a digit. */
export async function lastHeardSample(
  tree: TokenTree,
  path: Path,
  vocabulary: Vocabulary,
  sampleCount: number,
): Promise<number> {
  let node: TokenNode = path.node;
  while (node.parent && /^[\p{P}\s]+$/u.test(vocabulary.text([node.token]))) node = node.parent;
  const heads = await tree.alignmentOf(node.parent ?? node);
  let best = { position: 0, weight: 0 };
  for (let position = 0; position * SAMPLES_PER_POSITION < sampleCount; position++) {
    let weight = 0;
    for (const head of heads) weight += head[position];
    if (weight > best.weight) best = { position, weight };
  }
  return best.position * SAMPLES_PER_POSITION;
}

/** Where to listen again, if a pause and then much that is as loud as speech follow the words. */
export function unheardStart(
  samples: Float32Array,
  lastHeard: number,
  words: readonly Word[],
): number | undefined {
  const levels = frameLevels(samples);
  const speechLevel = peakLevel(levels) - SPEECH_RANGE_DB;
  const speechMs = (from: number, to = levels.length) =>
    levels.subarray(from, to).filter((level) => level > speechLevel).length * FRAME_MS;
  const lastFrame = Math.floor(lastHeard / FRAME_SAMPLES);
  const isShorthand = /\d|\p{Lu}{2}/u.test(words[words.length - 1].text);
  const wordEnd = lastFrame + (isShorthand ? LAST_SHORTHAND_MS : LAST_WORD_MS) / FRAME_MS;
  const pauseFrames = MIN_PAUSE_MS / FRAME_MS;
  let pause = isShorthand ? wordEnd - pauseFrames : lastFrame;
  while (pause < levels.length && speechMs(pause, pause + pauseFrames) > 0) pause++;
  if (speechMs(Math.max(pause, wordEnd)) < MIN_UNHEARD_MS) return undefined;
  // Where the words do not fit before that, the attention strayed, and they would come twice.
  if (speechMs(0, pause) < words.length * MIN_WORD_MS) return undefined;
  return (pause + pauseFrames / 2) * FRAME_SAMPLES;
}

/** Adds the words of `rest`, which starts at sample `start`, unless they are doubtful or old. */
export function withRest(first: Transcript, rest: Transcript, start: number): Transcript {
  const [added] = rest.hypotheses;
  if (!added || rest.isDoubtful || added.logProbability < MIN_REST_LOG_PROBABILITY) return first;
  const newWords = added.words.slice(repeatedWords(first.hypotheses[0].words, added.words));
  if (newWords.length === 0) return first;
  const startMs = start / SAMPLES_PER_MS;
  const restWords = newWords.map((word) => ({
    ...word,
    startMs: startMs + word.startMs,
    endMs: startMs + word.endMs,
  }));
  // A longer alternative has read on by itself.
  const longest = first.hypotheses[0].words.length + 1;
  const hypotheses = first.hypotheses
    .filter(({ words }) => words.length <= longest)
    .map(({ words, logProbability }) => ({
      logProbability:
        (logProbability * words.length + added.logProbability * restWords.length) /
        (words.length + restWords.length),
      words: [
        ...words.map((word) => ({
          ...word,
          startMs: Math.min(word.startMs, startMs),
          endMs: Math.min(word.endMs, startMs),
        })),
        ...restWords,
      ],
    }));
  return { ...first, hypotheses };
}
