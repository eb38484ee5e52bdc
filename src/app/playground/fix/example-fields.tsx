import { X } from "lucide-react";
import { useState } from "react";
import { type Example, slotLabelsOf, slotValue } from "../../../text/domains/example.ts";
import { Button } from "../../ui/button.tsx";
import { hueOf } from "../../ui/hue.ts";
import { TextField } from "../../ui/text-field.tsx";
import { MarkedSentence } from "../marked-sentence.tsx";
import type { OpenDomain } from "../open-domain.ts";
import { SuggestingField } from "../suggesting-field.tsx";
import { markSlot, retype, snapToWords } from "./slot-editing.ts";

const OFFERED_LABELS = 12;

interface ExampleFieldsProps {
  domain: OpenDomain;
  value: Example;
  intentHint: string;
  onChange: (value: Example) => void;
}

/** A sentence, its intent, and its slots, which are marked by selecting words in the sentence. */
export function ExampleFields({ domain, value, intentHint, onChange }: ExampleFieldsProps) {
  const [selection, setSelection] = useState<[number, number]>();
  const [newLabel, setNewLabel] = useState("");
  const ofIntent = domain.examples?.filter((example) => example.intent === value.intent) ?? [];
  const labels = [...new Set([...slotLabelsOf([value, ...ofIntent]), ...domain.slotLabels])];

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
          onChange(retype(value, text));
        }}
        onSelect={({ currentTarget: { value: text, selectionStart, selectionEnd } }) =>
          setSelection(snapToWords(text, selectionStart ?? 0, selectionEnd ?? 0))
        }
      />
      <fieldset className="slot-marker stack" disabled={!selection}>
        <legend>
          {selection
            ? `Mark “${value.text.slice(...selection)}” as`
            : "Select words in the sentence to mark a slot"}
        </legend>
        <div className="row">
          {labels.slice(0, OFFERED_LABELS).map((label) => (
            <Button key={label} size="small" data-hue={hueOf(label)} onClick={() => mark(label)}>
              {label}
            </Button>
          ))}
          <SuggestingField
            label="Slot label"
            hideLabel
            placeholder={labels.length > 0 ? "another label" : "label"}
            suggestions={labels}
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
