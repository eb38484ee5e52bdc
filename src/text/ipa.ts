const VOWELS = "aeiouyæɐɑɒɔəɘɚɛɜɞɤɨɪɯɵɶʉʊʌʏøœᵻ";
const PHONEME = /[ˈˌ]?(?:eɪ|aɪ|aʊ|ɔɪ|oʊ|əʊ|[eiʊ]ə|tʃ|dʒ|[\p{Ll}\p{Lo}])[ːʰʲ\p{M}]*| /gu;
const NOT_IPA = /[^a-zæçðøħŋœɐ-ʯβθχᵻˈˌːʰʲ\p{M} ]/u;

/** How dictionaries and keyboards write what espeak-ng, which the voices learnt from, writes otherwise. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[./[\]()|‿-]|\u0361|\u035c/gu, ""],
  [/\s+/g, " "],
  [/['’]/g, "ˈ"],
  [/[:ˑ]/g, "ː"],
  [/g/g, "ɡ"],
  [/r/g, "ɹ"],
  [/ɫ/g, "l"],
  [/ᵊ/g, "ə"],
  [/ɝː?/g, "ɜː"],
  [/ʧ/g, "tʃ"],
  [/ʤ/g, "dʒ"],
  // A dictionary marks stress on the syllable, and espeak-ng on its vowel.
  [new RegExp(`([ˈˌ])([^${VOWELS}ˈˌ ]{1,6})(?=[${VOWELS}])`, "gu"), "$2$1"],
];

export function isVowel(phoneme: string): boolean {
  return VOWELS.includes(withoutStress(phoneme)[0]);
}

export function withoutStress(phoneme: string): string {
  return phoneme.replace(/^[ˈˌ]/, "");
}

/** Splits espeak-ng's IPA into phonemes, each with its stress and length, and spaces. */
export function splitPhonemes(ipa: string): string[] {
  return ipa.match(PHONEME) ?? [];
}

/** The phonemes of IPA that a user wrote, or else what is wrong with it. */
export function parseIpa(written: string): { phonemes: string[]; fault?: string } {
  const ipa = RESPELLINGS.reduce((text, rule) => text.replace(...rule), written).trim();
  const phonemes = splitPhonemes(ipa);
  const stray = NOT_IPA.exec(ipa)?.[0];
  if (stray === undefined && phonemes.length > 0) return { phonemes };
  const cause = stray ? `has "${stray}", which is not an IPA symbol` : "has no phonemes";
  return { phonemes, fault: `${cause}. Write IPA such as təˈmeɪtoʊ.` };
}
