import type { Voice } from "../../../../models/catalog/voices.ts";

type Spellings = readonly (readonly [ipa: string, symbols: string])[];

/** Kokoro learnt from the Misaki alphabet, which has one symbol for each diphthong and affricate. */
const SHARED: Spellings = [
  ["eɪ", "A"],
  ["aɪ", "I"],
  ["aʊ", "W"],
  ["ɔɪ", "Y"],
  ["dʒ", "ʤ"],
  ["tʃ", "ʧ"],
  ["ɚ", "əɹ"],
  ["n\u0329", "ᵊn"],
  ["l\u0329", "ᵊl"],
  ["x", "k"],
  ["ɬ", "l"],
  ["r", "ɹ"],
];

const SPELLINGS: Record<Voice["languageCode"], Spellings> = {
  "en-US": [...SHARED, ["oʊ", "O"], ["ɜː", "ɜɹ"], ["ɾ", "T"], ["ʔ", "t"], ["oː", "ɔ"], ["ː", ""]],
  "en-GB": [...SHARED, ["əʊ", "Q"], ["oʊ", "Q"], ["eə", "ɛː"], ["iə", "ɪə"], ["æ", "a"]],
};

export function kokoroSymbols(phoneme: string, { languageCode }: Voice): string[] {
  return [...SPELLINGS[languageCode].reduce((text, pair) => text.replace(...pair), phoneme)];
}

/**
 * espeak-ng leaves "I", "I'm" and "our" without stress. Kokoro always met them with some, and
 * without it says nothing for them at the start of a phrase.
 */
export function stressOpening(phonemes: readonly string[]): readonly string[] {
  const isWeak = /^(?:aɪ|aʊ|eɪ|ɔɪ|oʊ|əʊ)[^ˈˌ]*$/.test(phonemes.join(""));
  return isWeak ? [`ˌ${phonemes[0]}`, ...phonemes.slice(1)] : phonemes;
}
