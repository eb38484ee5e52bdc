import type { TokenClassValue } from "../../gen/riva/proto/riva_nlp_pb.ts";

/**
 * Riva's spans, which count code points and include their end, as ranges of `text` in order.
 * Another backend's may overlap or overrun, and those are dropped.
 */
export function readSpans(text: string, tokens: readonly TokenClassValue[]) {
  const offsets = [...text.matchAll(/.|$/gsu)].map(({ index }) => index);
  const spans = tokens.flatMap(({ label: [best], span, meaning }) =>
    span.map(({ start, end }) => ({
      label: best?.className ?? "",
      score: best?.score ?? 0,
      start: offsets[start],
      end: offsets[end + 1],
      ...(meaning && { meaning }),
    })),
  );
  let reached = 0;
  return spans
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < reached) return false;
      reached = end;
      return true;
    });
}
