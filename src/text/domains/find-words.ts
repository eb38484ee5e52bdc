/** The start and end of each place where `words` stand whole in the text, in any letter case. */
export function findWords(text: string, words: string): [number, number][] {
  const literal = words.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  if (literal === "") return [];
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, "giu");
  return [...text.matchAll(whole)].map(({ index, 0: found }) => [index, index + found.length]);
}

/** Whether the offset has a letter or a digit on each side. Each Chinese character is a word. */
export function cutsWord(text: string, offset: number): boolean {
  return /^(?:(?!\p{Script=Han})[\p{L}\p{M}\p{N}]){2}$/u.test(text.slice(offset - 1, offset + 1));
}
