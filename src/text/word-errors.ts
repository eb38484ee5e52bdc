import { normalise } from "./normalise.ts";

/** Written forms that stand for the same speech. */
const SAME_SPEECH = new Map(
  Object.entries({
    mr: "mister",
    mrs: "missus",
    misses: "missus",
    dr: "doctor",
    st: "saint",
    ok: "okay",
  }),
);

/**
 * The units that are scored: lower-case words without marks and with English numbers spelt out, or
 * characters for Chinese and Japanese. Every side of every comparison goes through this.
 */
export function scoringWords(text: string, language = "en"): string[] {
  const isEnglish = language.startsWith("en");
  const spelt = isEnglish && /\d/.test(text) ? normalise(text) : text;
  const bare = spelt
    .normalize("NFKC")
    .toLowerCase()
    .replace(/['’]/g, "")
    .replace(/[\p{P}\p{S}]/gu, " ");
  const units = bare.match(/^(?:zh|ja)/.test(language) ? /\S/gu : /\S+/gu) ?? [];
  return isEnglish ? units.map((word) => SAME_SPEECH.get(word) ?? word) : [...units];
}

/** One step of an alignment. A missing side is an insertion or a deletion. */
export interface AlignedPair {
  readonly reference?: string;
  readonly hypothesis?: string;
}

/** An alignment with the fewest edits. */
export function alignWords(
  reference: readonly string[],
  hypothesis: readonly string[],
): AlignedPair[] {
  const edits = Array.from(
    { length: reference.length + 1 },
    () => new Uint32Array(hypothesis.length + 1),
  );
  const diagonal = (r: number, h: number) =>
    edits[r - 1][h - 1] + Number(reference[r - 1] !== hypothesis[h - 1]);
  for (let r = 0; r <= reference.length; r++) {
    for (let h = 0; h <= hypothesis.length; h++) {
      edits[r][h] =
        r && h ? Math.min(diagonal(r, h), edits[r - 1][h] + 1, edits[r][h - 1] + 1) : r + h;
    }
  }
  const pairs: AlignedPair[] = [];
  for (let r = reference.length, h = hypothesis.length; r + h > 0; ) {
    if (r && h && edits[r][h] === diagonal(r, h))
      pairs.push({ reference: reference[--r], hypothesis: hypothesis[--h] });
    else if (r && edits[r][h] === edits[r - 1][h] + 1) pairs.push({ reference: reference[--r] });
    else pairs.push({ hypothesis: hypothesis[--h] });
  }
  return pairs.reverse();
}

/** Sums errors over clips. */
export class ErrorCount {
  errors = 0;
  words = 0;

  add(reference: string, hypothesis: string, language?: string): this {
    return this.addPairs(
      alignWords(scoringWords(reference, language), scoringWords(hypothesis, language)),
    );
  }

  addPairs(pairs: readonly AlignedPair[]): this {
    this.errors += pairs.filter((pair) => pair.reference !== pair.hypothesis).length;
    this.words += pairs.filter((pair) => pair.reference !== undefined).length;
    return this;
  }

  get percent(): number {
    return (100 * this.errors) / this.words;
  }
}
