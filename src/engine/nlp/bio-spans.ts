import type { Span } from "./encoder/words.ts";
import type { LabelledSpan } from "./intents/domain.ts";
import { indexOfLargest, softmax } from "./scores.ts";

/** "B-PER" and "I-PER" are both "PER". */
const labelOf = (tag: string) => tag.slice(2);

export function labelsOfTags(tags: readonly string[]): string[] {
  return tags.filter((tag) => tag.startsWith("B-")).map(labelOf);
}

/** The likeliest tags in which every "I-" carries on a span of its own label. */
function bestPath(logits: readonly Float32Array[], tags: readonly string[]): number[] {
  const openers = tags.map((tag) =>
    tag.startsWith("I-") ? tags.indexOf(`B-${labelOf(tag)}`) : -1,
  );
  let totals = tags.map((tag): number => (tag === "O" ? 0 : Number.NEGATIVE_INFINITY));
  const previousTags = logits.map((row) => {
    const before = totals;
    const best = indexOfLargest(before);
    const previous = Uint8Array.from(openers, (opener, tag) => {
      if (opener < 0) return best;
      return before[opener] > before[tag] ? opener : tag;
    });
    totals = tags.map((_, tag) => before[previous[tag]] + row[tag]);
    return previous;
  });
  const path = new Array<number>(logits.length);
  for (let word = logits.length - 1, tag = indexOfLargest(totals); word >= 0; word--) {
    path[word] = tag;
    tag = previousTags[word][tag];
  }
  return path;
}

/**
 * Joins tagged words into spans. A label's score is its mean probability over the span's words.
 * No span goes on through a word that `opensItem`: that word begins one of its own.
 */
export function decodeSpans(
  words: readonly Span[],
  logits: readonly Float32Array[],
  tags: readonly string[],
  opensItem = (_word: Span) => false,
): LabelledSpan[] {
  const path = bestPath(logits, tags).map((tag, at) =>
    opensItem(words[at]) ? tags[tag].replace(/^I-/, "B-") : tags[tag],
  );
  return path.flatMap((tag, from) => {
    if (!tag.startsWith("B-")) return [];
    let to = from + 1;
    while (path[to]?.startsWith("I-")) to++;
    const scores = new Map(labelsOfTags(tags).map((label) => [label, 0]));
    for (const row of logits.slice(from, to)) {
      for (const [index, probability] of softmax(row).entries()) {
        const label = labelOf(tags[index]);
        if (label) scores.set(label, (scores.get(label) ?? 0) + probability / (to - from));
      }
    }
    const isChosen = (label: string) => Number(label === labelOf(tag));
    const labels = [...scores]
      .map(([label, score]) => ({ label, score }))
      .sort((a, b) => isChosen(b.label) - isChosen(a.label) || b.score - a.score);
    return [{ start: words[from].start, end: words[to - 1].end, labels }];
  });
}
