import type { Hypothesis, Pass, RecognitionOptions } from "../recogniser.ts";
import type { Alphabet } from "./alphabet.ts";
import { describeWords } from "./describe-words.ts";
import { bestPath, type Emissions, splitWords } from "./emissions.ts";
import { PhraseTree } from "./phrase-tree.ts";
import { prefixBeamSearch } from "./prefix-beam-search.ts";

type Decode = (emissions: Emissions, pass: Pass) => Promise<Hypothesis[]>;

/** Turns emissions into distinct hypotheses, best first. Only alternatives and boosts cost a beam. */
export function prepareDecoder(alphabet: Alphabet, options: RecognitionOptions): Decode {
  const phrases = new PhraseTree(
    options.phrases.map((phrase) => ({ ...phrase, words: alphabet.hear(phrase.text) })),
  );
  return async (emissions, { isFinal, work }) => {
    const greedy = splitWords(bestPath(emissions));
    // Phrases are offered only where speech was heard, so that they never come out of noise.
    if (greedy.length === 0) return [];
    const count = isFinal ? options.alternatives : 1;
    const texts =
      isFinal && (count > 1 || !phrases.isEmpty)
        ? (await prefixBeamSearch(emissions, phrases, count, work.signal)).map(splitWords)
        : [greedy];

    const hypotheses = new Map<string, Hypothesis>();
    let ceiling = 0;
    for (const text of texts.filter(({ length }) => length > 0)) {
      const words = describeWords(emissions, text, alphabet, phrases).map((word) =>
        options.wordTimes ? word : { ...word, startMs: 0, endMs: 0 },
      );
      const spelling = words.map((word) => word.text).join("");
      const sum = words.reduce((total, word) => total + word.logProbability * word.text.length, 0);
      // The search also weighs blanks and boosts. Its order stands, and confidences follow it.
      ceiling = Math.min(ceiling, sum / spelling.length);
      if (!hypotheses.has(spelling)) hypotheses.set(spelling, { words, logProbability: ceiling });
    }
    return [...hypotheses.values()];
  };
}
