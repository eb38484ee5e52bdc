/** The start and end of each place where `words` stand whole in the text, in any letter case. */
export function findWords(text: string, words: string): [number, number][] {
  const literal = words.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  if (literal === "") return [];
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, "giu");
  return [...text.matchAll(whole)].map(({ index, 0: found }) => [index, index + found.length]);
}
