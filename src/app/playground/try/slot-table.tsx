import { slotValue } from "../../../text/domains/example.ts";
import { Badge } from "../../ui/badge.tsx";
import { hueOf } from "../../ui/hue.ts";
import { percent } from "../figures.ts";
import type { ScoredSlot } from "./analyse.ts";
import { resolveValue } from "./resolve-value.ts";

export function SlotTable({ text, slots }: { text: string; slots: readonly ScoredSlot[] }) {
  const now = new Date();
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
        {slots.map((slot) => {
          const words = slotValue(text, slot);
          const resolved = resolveValue(words, slot.label, now);
          return (
            <tr key={slot.start}>
              <td>
                <Badge hue={hueOf(slot.label)}>{slot.label}</Badge>
              </td>
              <td>{words}</td>
              <td>
                {resolved && <code>{resolved.value}</code>}{" "}
                <span className="muted">{resolved?.kind ?? "text"}</span>
              </td>
              <td className="figure">{percent(slot.score)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
