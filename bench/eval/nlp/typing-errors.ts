import { hashText, mix } from "../../../src/engine/nlp/domains/hash.ts";

/** Swaps two unlike neighbouring letters in one word of four or more. A hash of the text says where. */
export function withSwappedLetters<Row extends { text: string }>(rows: readonly Row[]): Row[] {
  return rows.map((row) => {
    const { text } = row;
    const places = [...text.matchAll(/[a-z]{4,}/gi)].flatMap(({ 0: word, index }) =>
      [...word.slice(1)].flatMap((letter, at) => (letter === word[at] ? [] : index + at)),
    );
    if (places.length === 0) return row;
    const at = places[(mix(hashText(text), 1) >>> 0) % places.length];
    return { ...row, text: text.slice(0, at) + text[at + 1] + text[at] + text.slice(at + 2) };
  });
}
