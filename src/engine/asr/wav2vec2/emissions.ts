import { WAV2VEC2 } from "../../../../models/catalog/wav2vec2.ts";
import { SAMPLE_RATE_HZ } from "../recogniser.ts";

/** For each frame, the log-probability of each token. */
export type Emissions = readonly Float32Array[];

export const MS_PER_FRAME = (WAV2VEC2.hopSamples * 1000) / SAMPLE_RATE_HZ;

/** The token that stands for no letter. */
export const BLANK = 0;
/** The token between words. Letters follow it. */
export const SPACE = 4;

/** The likeliest token of each frame, without repeats and blanks. */
export function bestPath(emissions: Emissions): number[] {
  const best = emissions.map(likeliest);
  return best.filter((token, frame) => token !== BLANK && token !== best[frame - 1]);
}

/** The mean log-probability of the likeliest path's letters, or NaN if it has none. */
export function letterConfidence(emissions: Emissions): number {
  const letters = emissions.filter((frame) => likeliest(frame) > SPACE);
  return letters.reduce((sum, frame) => sum + Math.max(...frame), 0) / letters.length;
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

function likeliest(frame: Float32Array): number {
  return frame.indexOf(Math.max(...frame));
}
