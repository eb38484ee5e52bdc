import type { Word } from "../recogniser.ts";

const bare = ({ text }: Word) => text.toLowerCase().replace(/[\p{P}\s]/gu, "");

/**
 * How many words at the start of `later` say the end of `earlier` again. The two hearings may
 * differ, so it is the overlap in which equal words most outnumber the others.
 */
export function repeatedWords(earlier: readonly Word[], later: readonly Word[]): number {
  const wanted = later.map(bare);
  // For each length of the overlap in `later`, its best score if it ends at this word of `earlier`.
  let scores = Array.from({ length: wanted.length + 1 }, (_, length) => -length);
  for (const word of earlier.map(bare)) {
    const next = [0];
    for (const [i, other] of wanted.entries()) {
      next.push(Math.max(scores[i] + (word === other ? 1 : -1), scores[i + 1] - 1, next[i] - 1));
    }
    scores = next;
  }
  const best = Math.max(...scores);
  return best > 0 ? scores.lastIndexOf(best) : 0;
}
