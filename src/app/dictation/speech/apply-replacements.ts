import { type Replacement, spokenKey } from "../replacements/replacements.ts";
import { splitMarks, type Token } from "./tokens.ts";

/** Puts the user's own texts in place of the phrases that stand for them. The longest phrase wins. */
export function applyReplacements(
  tokens: readonly Token[],
  replacements: readonly Replacement[],
): Token[] {
  const texts = new Map(replacements.map(({ phrase, text }) => [spokenKey(phrase), text]));
  const longest = Math.max(0, ...[...texts.keys()].map((key) => key.split(" ").length));
  const textAt = (index: number, length: number) => {
    const said = tokens
      .slice(index, index + length)
      .map((token) => token.text)
      .join(" ");
    // A phrase does not reach over the end of a sentence.
    return /[.!?] /.test(said) ? undefined : texts.get(spokenKey(said));
  };

  const result: Token[] = [];
  for (let index = 0; index < tokens.length; ) {
    let length = Math.min(longest, tokens.length - index);
    while (length > 0 && textAt(index, length) === undefined) length--;
    const text = length > 0 ? textAt(index, length) : undefined;
    if (text === undefined) {
      result.push(tokens[index++]);
      continue;
    }
    // Said by itself, or ending in a mark of its own, it gets none of the recogniser's.
    const isWhole = length === tokens.length || /\p{P}$/u.test(text);
    const closing = isWhole ? "" : splitMarks(tokens[index + length - 1].text).closing;
    result.push({ ...tokens[index], text: text + closing, doubtful: false, origin: "replacement" });
    index += length;
  }
  return result;
}
