import type { LabelledSpan } from "../../engine/nlp/intents/domain.ts";
import type { Scored } from "../../engine/nlp/scores.ts";

export function toClassification({ label, score }: Scored) {
  return { className: label, score };
}

/** A `top_n` of 0 means 1. */
export function best<T>(ranking: readonly T[], topN: number): T[] {
  return ranking.slice(0, Math.max(1, topN));
}

/**
 * Riva's form of spans that are in the order of the text: the token in lower case, and offsets in
 * code points with the end included.
 */
export function toTokenValues(text: string, spans: readonly LabelledSpan[], topN: number) {
  let units = 0;
  let codePoints = 0;
  const codePointsUpTo = (offset: number) => {
    codePoints += [...text.slice(units, offset)].length;
    units = offset;
    return codePoints;
  };
  return spans.map(({ start, end, labels }) => ({
    token: text.slice(start, end).toLowerCase(),
    label: best(labels, topN).map(toClassification),
    span: [{ start: codePointsUpTo(start), end: codePointsUpTo(end) - 1 }],
  }));
}
