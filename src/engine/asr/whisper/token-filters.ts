import { END_OF_TEXT, type Vocabulary } from "./vocabulary.ts";

/** Says whether `token` may follow `previous`. */
export type TokenFilter = (token: number, previous: readonly number[]) => boolean;

const LONE_SPACE = 220;

/** Bars timestamps, annotations of sound, and a transcript that ends before it has begun. */
export function suppressNonSpeech(nonSpeechTokens: readonly number[]): TokenFilter {
  const barred = new Set(nonSpeechTokens);
  return (token, previous) =>
    previous.length === 0
      ? token < END_OF_TEXT && token !== LONE_SPACE && !barred.has(token)
      : token <= END_OF_TEXT && !barred.has(token);
}

/** Makes the model write numbers as they were said, which their digits would not tell. */
export function suppressDigits(vocabulary: Vocabulary): TokenFilter {
  return (token) => !/[\d$£€%]/.test(vocabulary.text([token]));
}

/** Bars the token that would complete a third copy in a row of any run of tokens. */
export const suppressLoops: TokenFilter = (token, previous) => {
  const tokens = [...previous, token];
  for (let period = 1; 3 * period <= tokens.length; period++) {
    const tail = tokens.slice(-3 * period);
    if (tail.every((each, i) => each === tail[i % period])) return false;
  }
  return true;
};
