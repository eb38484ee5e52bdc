import { regroup } from "../format/regroup.ts";
import type { Word } from "../recogniser.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Emissions } from "./emissions.ts";
import { type AlignedWord, align } from "./forced-alignment.ts";
import type { PhraseTree } from "./phrase-tree.ts";

/**
 * Times and spells `words`. Boosted phrases get the caller's spelling here, since it may not be
 * found again from the model's letters: "COVID-19" is heard as "covid nineteen".
 */
export function describeWords(
  emissions: Emissions,
  words: readonly (readonly number[])[],
  alphabet: Alphabet,
  phrases: PhraseTree,
): Word[] {
  // A search only finds texts that fit into the frames.
  const heard = (align(emissions, words) as AlignedWord[]).map((span, index) => ({
    ...span,
    text: ` ${alphabet.spell(words[index])}`,
  }));
  const described: Word[] = [];
  for (let first = 0; first < words.length; ) {
    const phrase = phrases.phraseAt(words, first);
    const group = heard.slice(first, first + (phrase?.words.length ?? 1));
    described.push(...(phrase ? regroup(group, ` ${phrase.text.trim()}`) : group));
    first += group.length;
  }
  return described;
}
