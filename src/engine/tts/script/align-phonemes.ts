import { isVowel, withoutStress } from "../../../text/ipa.ts";

/** The consonants that a letter may start, beside the one that IPA writes with that letter. */
const SOUNDS: Readonly<Record<string, string>> = {
  ...{ c: "ksʃt", d: "tɾ", f: "v", g: "ɡdʒf", j: "d", n: "ŋ", p: "f", q: "k" },
  ...{ r: "ɹɚ", s: "zʃʒ", t: "θðɾʔʃ", x: "kzs", y: "j" },
};
/** Leaving a space unmatched costs as much as this many letters or phonemes. */
const SPACE_COST = 2;

/**
 * Shares a phrase's phonemes out among its words. espeak-ng reads words in context, which is better
 * than one by one, but it joins some ("of the") and splits others ("iPhone"). So the phonemes are
 * aligned with the spelling by edit distance. A space between two words goes to the second.
 */
export function alignPhonemes(words: readonly string[], phonemes: readonly string[]): string[][] {
  const letters = words.flatMap((word, owner) =>
    [...(owner > 0 ? " " : ""), ...splitCamelCase(word).toLowerCase()].map((letter) => ({
      letter,
      owner,
    })),
  );
  const sounds = phonemes.map((phoneme) => withoutStress(phoneme)[0]);
  const vowels = phonemes.map(isVowel);
  const skipCost = (symbol: string) => (symbol === " " ? SPACE_COST : 1);
  const pairCost = (i: number, j: number) => {
    const [{ letter }, sound] = [letters[i], sounds[j]];
    if (letter === sound || SOUNDS[letter]?.includes(sound)) return 0;
    if (letter === " " || sound === " ") return Infinity;
    return vowels[j] && "aeiouy".includes(letter) ? 0 : 2;
  };

  // costs[i][j] aligns the letters from i on with the phonemes from j on.
  const costs = Array.from({ length: letters.length + 1 }, () => new Int32Array(sounds.length + 1));
  const pair = (i: number, j: number) =>
    i < letters.length && j < sounds.length ? costs[i + 1][j + 1] + pairCost(i, j) : Infinity;
  const skipLetter = (i: number, j: number) =>
    i < letters.length ? costs[i + 1][j] + skipCost(letters[i].letter) : Infinity;
  const skipSound = (i: number, j: number) =>
    j < sounds.length ? costs[i][j + 1] + skipCost(sounds[j]) : Infinity;
  for (let i = letters.length; i >= 0; i--) {
    for (let j = sounds.length - Number(i === letters.length); j >= 0; j--) {
      costs[i][j] = Math.min(pair(i, j), skipLetter(i, j), skipSound(i, j));
    }
  }

  const shares = words.map((): string[] => []);
  let owner = 0;
  for (let i = 0, j = 0; j < sounds.length; ) {
    const isPair = costs[i][j] === pair(i, j);
    const takesSound = isPair || costs[i][j] === skipSound(i, j);
    if (isPair || !takesSound) owner = letters[i++].owner;
    if (takesSound) shares[owner].push(phonemes[j++]);
  }
  return shares;
}

/** espeak-ng starts a new word where a capital follows a small letter. */
function splitCamelCase(word: string): string {
  return word.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
}
