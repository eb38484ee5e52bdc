/** One call scores the sentence once for each of its words, so the work grows with the square. */
export const MAX_EXPLAINED_WORDS = 60;

/** The sentence, then the sentence without each of its words in turn. */
export function leaveEachWordOut(text: string): { words: string[]; texts: string[] } {
  const words = text.trim().split(/\s+/);
  const shortened = words.map((_, index) => words.toSpliced(index, 1).join(" "));
  // Some backends refuse an empty text, and a single word has nothing to be compared with.
  return { words, texts: [words.join(" "), ...(words.length > 1 ? shortened : [])] };
}

/** How much higher the intent's score is with each word than without it. */
export function wordInfluence(
  results: readonly { labels: readonly { className: string; score: number }[] }[],
  intent: string,
): number[] {
  const [whole, ...shortened] = results.map(
    ({ labels }) => labels.find((label) => label.className === intent)?.score ?? 0,
  );
  return shortened.length > 0 ? shortened.map((score) => whole - score) : [whole];
}
