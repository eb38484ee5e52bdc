import { badValue } from "./ssml-error.ts";

// biome-ignore format: a table
const ARPABET: Readonly<Record<string, string>> = {
  AA: "ɑː", AE: "æ", AH: "ʌ", AH0: "ə", AO: "ɔː", AW: "aʊ", AY: "aɪ", EH: "ɛ", ER: "ɜː", ER0: "ɚ",
  EY: "eɪ", IH: "ɪ", IY: "iː", IY0: "i", OW: "oʊ", OY: "ɔɪ", UH: "ʊ", UW: "uː",
  B: "b", CH: "tʃ", D: "d", DH: "ð", F: "f", G: "ɡ", HH: "h", JH: "dʒ", K: "k", L: "l", M: "m",
  N: "n", NG: "ŋ", P: "p", R: "ɹ", S: "s", SH: "ʃ", T: "t", TH: "θ", V: "v", W: "w", Y: "j",
  Z: "z", ZH: "ʒ",
};

/** The voices were trained with the stress mark right before the vowel, where ARPAbet has it too. */
const STRESS_MARKS: Readonly<Record<string, string>> = { 1: "ˈ", 2: "ˌ" };

function arpabetToIpa(written: string): string {
  const phones = written.toUpperCase().match(/[^\s{}@]+/g) ?? [];
  return phones
    .map((phone) => {
      const ipa = ARPABET[phone] ?? ARPABET[phone.replace(/[012]$/, "")];
      if (!ipa) throw badValue("ph", phone, "ARPAbet phones such as {@T}{@AH0}{@M}{@EY1}");
      return (STRESS_MARKS[phone.slice(-1)] ?? "") + ipa;
    })
    .join("");
}

/** Other vendors' own alphabets, which are valid where a document comes from. */
export function isForeignAlphabet(alphabet = ""): boolean {
  return /^(?:sapi|ups|ibm|x-(?!arpabet).+)$/i.test(alphabet);
}

/** The IPA that a `<phoneme>` tag asks for. Without `alphabet`, braces mark Riva's ARPAbet. */
export function readPhonemes(ph: string, alphabet = ph.includes("{@") ? "x-arpabet" : "ipa") {
  const name = alphabet.toLowerCase().replace("cmu-", "x-");
  if (name !== "ipa" && name !== "x-arpabet") {
    throw badValue("alphabet", alphabet, "ipa or x-arpabet");
  }
  const ipa = name === "ipa" ? ph.trim() : arpabetToIpa(ph);
  if (ipa === "") throw badValue("ph", ph, "at least one phoneme");
  return ipa;
}
