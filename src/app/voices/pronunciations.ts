import * as v from "valibot";
import { Preference } from "../storage/preference.ts";

const Pronunciation = v.object({
  word: v.string(),
  notation: v.picklist(["letters", "ipa"]),
  value: v.string(),
});

export type Pronunciation = v.InferOutput<typeof Pronunciation>;

export const pronunciations = new Preference(
  { name: "pronunciations", version: 1, parse: v.parser(v.array(Pronunciation)) },
  [],
);

export function isSameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Takes what was typed. Slashes, as dictionaries print them, or IPA's own letters mark IPA. */
export function readPronunciation(word: string, typed: string): Pronunciation {
  const isIpa = /^\s*\/.*\/\s*$|[ɐ-ʯˈˌːæðŋθ]/.test(typed);
  // Commas, quotes and double spaces are the separators of `custom_dictionary`.
  const clean = (text: string) => text.replace(/[\s,"/]+/g, " ").trim();
  return { word: clean(word), notation: isIpa ? "ipa" : "letters", value: clean(typed) };
}

export function showPronunciation({ notation, value }: Pronunciation): string {
  return notation === "ipa" ? `/${value}/` : value;
}

export function forgetPronunciation(word: string): void {
  pronunciations.set(pronunciations.get().filter((entry) => !isSameWord(entry.word, word)));
}

export function keepPronunciation(entry: Pronunciation): void {
  const others = pronunciations.get().filter(({ word }) => !isSameWord(word, entry.word));
  pronunciations.set([...others, entry].sort((a, b) => a.word.localeCompare(b.word)));
}

/** The request's `custom_dictionary`. */
export function customDictionary(entries: readonly Pronunciation[]): string {
  return entries
    .map(({ word, notation, value }) => `${word}  ${notation === "ipa" ? value : `"${value}"`}`)
    .join(",");
}
