import { WAV2VEC2 } from "../../../../models/catalog/ctc.ts";
import { SAMPLE_RATE_HZ } from "../recogniser.ts";

/** For each frame, the log-probability of each token. */
export type Emissions = readonly Float32Array[];

export const MS_PER_FRAME = (WAV2VEC2.hopSamples * 1000) / SAMPLE_RATE_HZ;

/** The token that stands for no letter. */
export const BLANK = 0;
/** The token between words. */
export const SPACE = 4;

/** The likeliest token of each frame, without repeats and blanks. */
export function bestPath(emissions: Emissions): number[] {
  const best = emissions.map((frame) => frame.indexOf(Math.max(...frame)));
  return best.filter((token, frame) => token !== BLANK && token !== best[frame - 1]);
}

/** The tokens of each word. */
export function splitWords(tokens: readonly number[]): number[][] {
  const words: number[][] = [[]];
  for (const token of tokens) {
    if (token === SPACE) words.push([]);
    else words[words.length - 1].push(token);
  }
  return words.filter((word) => word.length > 0);
}
