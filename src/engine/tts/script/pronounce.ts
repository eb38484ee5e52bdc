import { type EspeakAccent, espeakPhonemes } from "../espeak.ts";
import { alignPhonemes } from "./align-phonemes.ts";
import { splitPhonemes } from "./ipa.ts";
import { readableWords, type Word } from "./words.ts";

export interface PronouncedWord extends Word {
  readonly phonemes: readonly string[];
  /** True where espeak-ng runs the word into the one before, as in "of the". */
  readonly isJoined: boolean;
}

/** Holds the place of a word that has phonemes but no spelling, so that its neighbours sound right. */
const STAND_IN = "thing";

export async function pronounce(
  words: readonly Word[],
  accent: EspeakAccent,
): Promise<PronouncedWord[]> {
  const spellings = words.map(spellingOf);
  const text = words.map(({ mark = "" }, index) => spellings[index] + mark).join(" ");
  const shares = alignPhonemes(spellings, splitPhonemes(await espeakPhonemes(text, accent)));
  return words.map((word, index) => {
    const { pronunciation } = word;
    const isJoined = shares[index][0] !== " ";
    const read = isJoined ? shares[index] : shares[index].slice(1);
    const phonemes = pronunciation && "phonemes" in pronunciation ? pronunciation.phonemes : read;
    const isBesideOverride = pronunciation ?? words[index - 1]?.pronunciation;
    return { ...word, phonemes, isJoined: isJoined && !isBesideOverride };
  });
}

/** What espeak-ng is given for a word. */
export function spellingOf({ text, pronunciation }: Word): string {
  if (!pronunciation) return text;
  if ("spelling" in pronunciation)
    return readableWords(pronunciation.spelling).join(" ") || STAND_IN;
  return readableWords(text)[0] ?? STAND_IN;
}
