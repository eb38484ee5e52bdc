import type { Decoding } from "./decode-window.ts";
import { meanLogProbability } from "./search.ts";

/** The mean log probability below which Whisper's authors take a decoding to have failed. */
const FAILED = -1;
/** What Whisper makes of noise is a word or two, sometimes over and over. */
const MAX_DISTINCT_TOKENS_OF_NOISE = 6;

/** The text ran past what the audio could hold. */
export function hasLooped({ paths }: Decoding): boolean {
  return !paths[0]?.isFinished;
}

/** A sentence gets the benefit of the doubt, since real speech in noise also looks like none. */
export function isNoise({ noSpeechProbability, paths: [best] }: Decoding): boolean {
  if (!best) return true;
  const logProbability = meanLogProbability(best);
  if (new Set(best.tokens).size > MAX_DISTINCT_TOKENS_OF_NOISE) {
    return noSpeechProbability > 0.6 && logProbability < FAILED;
  }
  if (logProbability < FAILED) return noSpeechProbability > 0.3;
  return noSpeechProbability > (best.isFinished ? Math.max(0.5, Math.exp(logProbability)) : 0.5);
}

/** Worth a speech detector's opinion. Clear speech seldom has a no-speech probability over 0.3. */
export function isDoubtful({ noSpeechProbability, paths: [best] }: Decoding): boolean {
  return !best || noSpeechProbability > 0.3 || meanLogProbability(best) < FAILED;
}
