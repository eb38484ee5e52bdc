export type Accent = "American" | "British";

const VOWEL = "[ˈˌ]?[aeiouæɐɑɒɔəɚɛɜɪʊʌ]";
const rewrite = (pattern: string, to: string) => [new RegExp(pattern, "gu"), to] as const;

/** These give the symbols that espeak-ng has for each accent, which are what the voices learnt. */
const REWRITES: Record<Accent, readonly (readonly [RegExp, string])[]> = {
  American: [
    rewrite("ɒ", "ɑː"),
    rewrite("(?<=[tdnz])j(?=[ˈˌ]uː)", ""),
    rewrite(`(?<=${VOWEL}ː?)t(?=[əɪiɚ])`, "ɾ"),
  ],
  British: [
    rewrite("oʊ", "əʊ"),
    rewrite("æ", "a"),
    rewrite(`ɚɹ?(?=${VOWEL})`, "əɹ"),
    rewrite("ɚ", "ə"),
    rewrite("ɪɹ$|ɪɹ(?=z)", "iə"),
    rewrite("ɛɹ$|ɛɹ(?=z)", "eə"),
    rewrite(`ɹ(?!${VOWEL})`, ""),
  ],
};

/**
 * One accent's form of IPA that keeps the distinctions of both: British ɒ and j, American r and oʊ.
 * Where no rule leads from one to the other, a slash parts the American form from the British.
 */
export function inAccent(ipa: string, accent: Accent): string {
  const [american, british = american] = ipa.split("/");
  const own = accent === "American" ? american : british;
  return REWRITES[accent].reduce((text, rule) => text.replace(...rule), own);
}
