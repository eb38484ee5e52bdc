import { type MarkedText, slotName, splitAtSlots } from "../../text/domains/example.ts";
import { hueOf } from "../ui/hue.ts";

/** A sentence with each slot or entity highlighted, and named beside its words. */
export function MarkedSentence({ text, slots }: MarkedText) {
  return (
    <span className="marked-sentence">
      {splitAtSlots(text, slots).map(({ text: part, start, slot }) =>
        slot ? (
          <mark key={start} data-hue={hueOf(slot.label)}>
            {part}{" "}
            <small>
              {slotName(slot)}
              {slot.value && ` = ${slot.value}`}
            </small>
          </mark>
        ) : (
          part
        ),
      )}
    </span>
  );
}
