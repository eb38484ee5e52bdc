import { X } from "lucide-react";
import { useState } from "react";
import { type Example, slotName, slotValue } from "../../../text/domains/example.ts";
import { Button } from "../../ui/button.tsx";
import { hueOf } from "../../ui/hue.ts";
import { TextField } from "../../ui/text-field.tsx";
import { MarkedSentence } from "../marked-sentence.tsx";
import type { OpenDomain } from "../open-domain.ts";
import { SuggestingField } from "../suggesting-field.tsx";
import { markSlot, retypeWithMarkup, snapToWords } from "./slot-editing.ts";

const OFFERED_LABELS = 12;

interface ExampleFieldsProps {
  domain: OpenDomain;
  value: Example;
  intentHint: string;
  onChange: (value: Example) => void;
  onPasteLines?: (lines: string) => void;
}

/** A sentence, its intent, and its slots, which are marked by selecting words in the sentence. */
export function ExampleFields({
  domain,
  value,
  intentHint,
  onChange,
  onPasteLines,
}: ExampleFieldsProps) {
  const [selection, setSelection] = useState<[number, number]>();
  const [newLabel, setNewLabel] = useState("");
  const ofIntent = domain.examples?.filter((example) => example.intent === value.intent) ?? [];
  const used = [value, ...ofIntent].flatMap(({ slots }) => slots.map(slotName));
  const labels = [...new Set([...used.sort(), ...domain.slotLabels])];
  const unmarked =
    newLabel.trim() &&
    `${selection ? "Press Mark" : "Select its words and press Mark"} to make ${newLabel.trim()} a slot, or clear it.`;

  function mark(label: string) {
    if (!selection || label.trim() === "") return;
    onChange(markSlot(value, label.trim(), selection));
    setSelection(undefined);
    setNewLabel("");
  }

  return (
    <>
      <TextField
        label="Sentence"
        autoComplete="off"
        value={value.text}
        onChange={(text) => {
          setSelection(undefined);
          onChange(retypeWithMarkup(value, text));
        }}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData("text").trim();
          if (!onPasteLines || !pasted.includes("\n")) return;
          event.preventDefault();
          onPasteLines(pasted);
        }}
        onSelect={({ currentTarget: { value: text, selectionStart, selectionEnd } }) =>
          setSelection(snapToWords(text, selectionStart ?? 0, selectionEnd ?? 0))
        }
      />
      <fieldset className="slot-marker stack" disabled={!selection && !unmarked}>
        <legend>
          {selection
            ? `Mark “${value.text.slice(...selection)}” as`
            : "Select words in the sentence to mark a slot"}
        </legend>
        <div className="row">
          {labels.slice(0, OFFERED_LABELS).map((label) => (
            <Button
              key={label}
              size="small"
              data-hue={hueOf(label.split(":")[0])}
              onClick={() => mark(label)}
            >
              {label}
            </Button>
          ))}
          <SuggestingField
            label="Slot label"
            hideLabel
            placeholder={labels.length > 0 ? "another label" : "label"}
            suggestions={labels}
            // The browser then refuses to submit the form, and says why.
            ref={(input) => input?.setCustomValidity(unmarked)}
            value={newLabel}
            onChange={setNewLabel}
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              event.preventDefault();
              mark(newLabel);
            }}
          />
          <Button size="small" onClick={() => mark(newLabel)}>
            Mark
          </Button>
        </div>
        {unmarked && <p className="muted">{unmarked}</p>}
      </fieldset>
      {value.slots.length > 0 && (
        <>
          <MarkedSentence text={value.text} slots={value.slots} />
          <div className="row">
            {value.slots.map((slot) => (
              <Button
                key={slot.start}
                size="small"
                variant="quiet"
                icon={X}
                aria-label={`Unmark ${slotValue(value.text, slot)}`}
                onClick={() => onChange({ ...value, slots: value.slots.filter((s) => s !== slot) })}
              >
                {slotValue(value.text, slot)}
              </Button>
            ))}
          </div>
        </>
      )}
      <SuggestingField
        label="Intent"
        hint={intentHint}
        suggestions={domain.intents}
        value={value.intent}
        onChange={(intent) => onChange({ ...value, intent })}
      />
    </>
  );
}
