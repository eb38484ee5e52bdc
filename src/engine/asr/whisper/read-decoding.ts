import { endsSentence } from "../../../text/joins.ts";
import type { Hypothesis, Transcript } from "../recogniser.ts";
import { splitWords, UNSPACED_LANGUAGES } from "../split-words.ts";
import type { Decoding } from "./decode-window.ts";
import { probabilityOf } from "./first-impression.ts";
import { meanLogProbability, type Path } from "./search.ts";
import { wordTimes } from "./timed-words.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The audio that was decoded: the context's `contextLength` samples, and then the segment. */
export interface WindowAudio {
  readonly samples: Float32Array;
  readonly contextLength: number;
}

/** Speech is plainly in another language at this share. A strong accent in English reaches 0.9. */
const OTHER_LANGUAGE_SHARE = 0.9;
const OTHER_LANGUAGE_WORDS = 3;
const PUNCTUATION = /^[.,;:!?…。、，！？"”-]+$/u;

/** The words of a decoding. With `audio`, the best hypothesis gets their times. */
export function readDecoding(
  decoding: Decoding,
  vocabulary: Vocabulary,
  audio: WindowAudio | undefined,
): Transcript {
  const { language, paths, prefixLength } = decoding;
  const [best] = paths;
  const speechLogOdds = prefixLength > 0 ? undefined : decoding.speechLogOdds;
  if (!best) return { language, hypotheses: [], speechLogOdds };
  const isPunctuation = (token: number) => PUNCTUATION.test(vocabulary.text([token]));
  /** The tokens before this are the punctuation of the context's last word. */
  const firstWordOf = ({ tokens }: Path) => {
    const index = prefixLength > 0 ? tokens.findIndex((token) => !isPunctuation(token)) : 0;
    return index < 0 ? tokens.length : index;
  };

  /** That the token at `index` would have been the end of a sentence. */
  const endProbabilityBefore = (path: Path, index: number) =>
    probabilityOf(
      path.tokens.slice(index).reduce((node) => node.parent ?? node, path.node),
      (token) => isPunctuation(token) && endsSentence(vocabulary.text([token])),
    );

  const hypothesisOf = (path: Path): Hypothesis => {
    const first = firstWordOf(path);
    const spans = splitWords(path.tokens.slice(first), vocabulary, language).map((span) => ({
      text: UNSPACED_LANGUAGES.has(language) ? span.text : ` ${span.text.trimStart()}`,
      from: first + span.from,
      to: first + span.to,
    }));
    const times =
      audio && path === best ? wordTimes({ ...audio, path, prefixLength }, spans, vocabulary) : [];
    return {
      logProbability: meanLogProbability(path, first),
      words: spans.map(({ text, from, to }, index) => ({
        text,
        logProbability: meanLogProbability(path, from, to),
        endProbability: endProbabilityBefore(
          path,
          from + 1 + path.tokens.slice(from, to).findLastIndex((token) => !isPunctuation(token)),
        ),
        ...(times[index] ?? { startMs: 0, endMs: 0 }),
      })),
    };
  };
  const hasWords = ({ words }: Hypothesis) => words.some(({ text }) => /[\p{L}\p{N}]/u.test(text));
  const all = paths.map(hypothesisOf);
  const hypotheses = hasWords(all[0]) ? all.filter(hasWords) : [];

  const [[heardLanguage, share] = [language, 0]] = decoding.languages;
  const isPlain = share >= OTHER_LANGUAGE_SHARE && all[0].words.length >= OTHER_LANGUAGE_WORDS;
  return {
    language,
    hypotheses,
    speechLogOdds,
    tokens: best.tokens,
    hasLooped: !best.isFinished,
    joinMark:
      prefixLength > 0 ? vocabulary.text(best.tokens.slice(0, firstWordOf(best))) : undefined,
    joinEndProbability: prefixLength > 0 ? endProbabilityBefore(best, 0) : undefined,
    otherLanguage: isPlain && heardLanguage !== language ? heardLanguage : undefined,
  };
}
