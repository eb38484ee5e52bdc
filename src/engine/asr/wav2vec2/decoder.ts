import type { Hypothesis, Pass, RecognitionOptions } from "../recogniser.ts";
import type { Alphabet } from "./alphabet.ts";
import { describeWords } from "./describe-words.ts";
import { bestPath, type Emissions, letterConfidence, splitWords } from "./emissions.ts";
import { PhraseTree } from "./phrase-tree.ts";
import { prefixBeamSearch } from "./prefix-beam-search.ts";

type Decode = (emissions: Emissions, pass: Pass) => Promise<Hypothesis[]>;

/** The model spells out barks and engines too, but less surely than even poorly heard speech. */
const NOISE_CONFIDENCE = -0.5;

/** At this confidence, letters are as likely to be noise as speech. */
const EVEN_CONFIDENCE = -0.2;
const LOG_ODDS_PER_NAT = 10;

export function speechLogOddsOf(emissions: Emissions): number {
  const confidence = letterConfidence(emissions);
  return confidence >= NOISE_CONFIDENCE
    ? LOG_ODDS_PER_NAT * (confidence - EVEN_CONFIDENCE)
    : Number.NEGATIVE_INFINITY;
}

/** Turns emissions into distinct hypotheses, best first. Only alternatives and boosts cost a beam. */
export function prepareDecoder(alphabet: Alphabet, options: RecognitionOptions): Decode {
  const phrases = new PhraseTree(
    options.phrases.map((phrase) => ({ ...phrase, words: alphabet.hear(phrase.text) })),
  );
  return async (emissions, { isFinal, work }) => {
    // Phrases are offered only where speech was heard, so that they never come out of noise.
    if (!(letterConfidence(emissions) >= NOISE_CONFIDENCE)) return [];
    const count = isFinal ? options.alternatives : 1;
    const texts =
      isFinal && (count > 1 || !phrases.isEmpty)
        ? (await prefixBeamSearch(emissions, phrases, count, work.signal)).map(splitWords)
        : [splitWords(bestPath(emissions))];

    const hypotheses = new Map<string, Hypothesis>();
    for (const text of texts.filter(({ length }) => length > 0)) {
      const words = describeWords(emissions, text, alphabet, phrases);
      const spelling = words.map((word) => word.text).join("");
      const sum = words.reduce((total, word) => total + word.logProbability * word.text.length, 0);
      const logProbability = sum / spelling.length;
      if (!hypotheses.has(spelling)) hypotheses.set(spelling, { words, logProbability });
    }
    return [...hypotheses.values()];
  };
}
