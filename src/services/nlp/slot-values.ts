import type { LabelledSpan } from "../../engine/nlp/intents/domain.ts";
import { slotName } from "../../text/domains/example.ts";
import { findValues, resolveSlot } from "../../text/values/find-values.ts";
import { toTokenValues } from "./riva-labels.ts";

/** Riva's slots, each with what its words stand for and its role. */
export function toSlots(text: string, slots: readonly LabelledSpan[], now: Date) {
  return toTokenValues(text, slots, 1).map((token, index) => {
    const { start, end, labels, role, synonymOf, kind } = slots[index];
    const [{ label, score }] = labels;
    const resolved = synonymOf ? undefined : resolveSlot(text, { label, start, end }, now, kind);
    const meaning = resolved ?? { kind: "text", value: synonymOf ?? text.slice(start, end) };
    // A client that knows only Riva's fields finds the role in a second label.
    const withRole = role ? [{ className: slotName({ label, role }), score }] : [];
    return { ...token, label: [...token.label, ...withRole], meaning: { ...meaning, role } };
  });
}

/** The money, dates and other values of a text, each labelled with its kind. */
export function toValues(text: string, now: Date) {
  const values = findValues(text, now);
  const spans = values.map(({ kind, start, end }) => ({
    start,
    end,
    labels: [{ label: kind, score: 1 }],
  }));
  return toTokenValues(text, spans, 1).map((token, index) => {
    const { kind, value } = values[index];
    return { ...token, meaning: { kind, value } };
  });
}
