import { useState } from "react";
import { TextField } from "../ui/text-field.tsx";
import { editDomain } from "./edit-work.ts";
import { act } from "./report.ts";
import { servedThresholds } from "./saved-work.ts";

interface ThresholdFieldProps {
  name: string;
  isOwn: boolean;
  /** Another Riva server does not tell its own. */
  threshold: number | undefined;
}

/** The score, in per cent, under which a sentence is no match. Left empty, it is the default again. */
export function ThresholdField({ name, isOwn, threshold }: ThresholdFieldProps) {
  const [typed, setTyped] = useState<string>();
  const isValid = (text = "") => Number(text) >= 0 && Number(text) <= 100;

  function change(text: string) {
    setTyped(text);
    if (!isValid(text)) return;
    const chosen = text === "" ? undefined : Math.round(Number(text)) / 100;
    if (isOwn)
      return void act(() => editDomain(name, (content) => ({ ...content, threshold: chosen })));
    const others = servedThresholds.get().filter(({ domain }) => domain !== name);
    servedThresholds.set(
      chosen === undefined ? others : [...others, { domain: name, threshold: chosen }],
    );
  }

  return (
    <TextField
      className="threshold-field"
      label="Threshold, %"
      aria-label={`Threshold, %, of ${name}`}
      title={
        isOwn
          ? "Under this score a sentence is no match."
          : "Under this score a sentence is no match, on this page. The backend keeps its own."
      }
      type="number"
      min={0}
      max={100}
      step={5}
      error={isValid(typed) ? undefined : "Give 0 to 100."}
      value={typed ?? (threshold === undefined ? "" : String(Math.round(100 * threshold)))}
      onChange={change}
      onBlur={() => setTyped(undefined)}
    />
  );
}
