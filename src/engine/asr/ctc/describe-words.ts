import type { Word } from "../recogniser.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Emissions } from "./emissions.ts";
import { type AlignedWord, align } from "./forced-alignment.ts";
import type { PhraseTree } from "./phrase-tree.ts";

/** Times and spells `words`. Boosted phrases get the caller's spelling. */
export function describeWords(
  emissions: Emissions,
  words: readonly (readonly number[])[],
  alphabet: Alphabet,
  phrases: PhraseTree,
): Word[] {
  // A search only finds texts that fit into the frames.
  const aligned = align(emissions, words) as AlignedWord[];
  const described: Word[] = [];
  for (let first = 0; first < words.length; ) {
    const phrase = phrases.phraseAt(words, first);
    const heard = aligned.slice(first, first + (phrase?.words.length ?? 1));
    const texts = phrase?.text.trim().split(/\s+/) ?? [alphabet.spell(words[first])];
    const spans = texts.length === heard.length ? heard : shareOut(heard, texts.length);
    described.push(...texts.map((text, index) => ({ ...spans[index], text: ` ${text}` })));
    first += heard.length;
  }
  return described;
}

/** For a phrase that is written in more or fewer words than it is said in, such as "COVID-19". */
function shareOut(heard: readonly AlignedWord[], count: number): AlignedWord[] {
  const [{ startMs }] = heard;
  const eachMs = (heard[heard.length - 1].endMs - startMs) / count;
  const logProbability = heard.reduce((sum, word) => sum + word.logProbability, 0) / heard.length;
  return Array.from({ length: count }, (_, index) => ({
    startMs: Math.round(startMs + index * eachMs),
    endMs: Math.round(startMs + (index + 1) * eachMs),
    logProbability,
  }));
}
