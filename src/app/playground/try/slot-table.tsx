import { slotName, slotValue } from "../../../text/domains/example.ts";
import { findValues, resolveSlot } from "../../../text/values/find-values.ts";
import { isValueKind } from "../../../text/values/value-kinds.ts";
import { Badge } from "../../ui/badge.tsx";
import { hueOf } from "../../ui/hue.ts";
import { percent } from "../figures.ts";
import type { ScoredSlot } from "./analyse.ts";

/** Dates and times are resolved here, since the backend's clock may be in another time zone. */
function meaningOf(text: string, slot: ScoredSlot, now: Date) {
  const { meaning } = slot;
  if (meaning && !/date|time/.test(meaning.kind)) return meaning;
  return (
    resolveSlot(text, slot, now, isValueKind(meaning?.kind) ? meaning.kind : undefined) ?? meaning
  );
}

/** The slots, and the money, dates and other values that are in none of them. */
export function SlotTable({ text, slots }: { text: string; slots: readonly ScoredSlot[] }) {
  const now = new Date();
  const others = findValues(text, now).filter(({ start, end }) =>
    slots.every((slot) => slot.end <= start || slot.start >= end),
  );
  const rows = [
    ...slots.map((slot) => ({
      slot,
      start: slot.start,
      words: slotValue(text, slot),
      meaning: meaningOf(text, slot, now),
    })),
    ...others.map(({ start, end, ...meaning }) => ({
      slot: undefined,
      start,
      words: text.slice(start, end),
      meaning,
    })),
  ].sort((a, b) => a.start - b.start);
  if (rows.length === 0) return null;
  return (
    <table aria-label="Slots" className="slot-table">
      <thead>
        <tr>
          <th>Slot</th>
          <th>Words</th>
          <th>Value</th>
          <th className="figure">Score</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ slot, start, words, meaning }) => (
          <tr key={start}>
            <td>
              {slot ? (
                <Badge hue={hueOf(slot.label)}>{slotName(slot)}</Badge>
              ) : (
                <span className="muted">none</span>
              )}
            </td>
            <td>{words}</td>
            <td>
              {meaning && (meaning.kind !== "text" || meaning.value !== words) && (
                <code>{meaning.value}</code>
              )}{" "}
              <span className="muted">{meaning?.kind ?? "text"}</span>
            </td>
            <td className="figure">{slot && percent(slot.score)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
