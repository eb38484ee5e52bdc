import { Pencil, PinOff, Plus } from "lucide-react";
import { type Example, tidyExample } from "../../../text/domains/example.ts";
import type { SuiteCase } from "../../../text/domains/suite.ts";
import { Badge } from "../../ui/badge.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { pinCases, teach, unpinCase } from "../edit-work.ts";
import { locateSlots } from "../fix/slot-editing.ts";
import { MarkedSentence } from "../marked-sentence.tsx";
import { act } from "../report.ts";
import type { CaseResult } from "./suite-run.ts";

const TONES = {
  broke: "error",
  fails: "warning",
  fixed: "success",
  passes: "success",
  waiting: "neutral",
} as const;

export function exampleOf({ text, intent, slots = [] }: SuiteCase): Example {
  return { ...locateSlots(text, slots), intent };
}

interface CaseRowProps {
  result: CaseResult;
  /** The same case on the backend that is being compared. */
  other?: CaseResult;
  canTeach: boolean;
  onTry: (text: string) => void;
  onEdit: (pinned: SuiteCase) => void;
}

export function CaseRow({ result, other, canTeach, onTry, onEdit }: CaseRowProps) {
  const { pinned, status, faults } = result;
  const example = exampleOf(pinned);
  const unpin = () =>
    act(() => unpinCase(pinned), {
      tone: "info",
      message: `Unpinned “${pinned.text}”.`,
      undo: () => pinCases([pinned]),
    });
  return (
    <>
      <div className="case">
        <button
          type="button"
          className="text-link"
          title="Try it"
          onClick={() => onTry(pinned.text)}
        >
          <MarkedSentence text={example.text} slots={example.slots} />
        </button>
        <p className="muted">
          {faults.join("; ") || pinned.intent || "no match"}
          {pinned.previousIntent && `, after ${pinned.previousIntent}`}
        </p>
        {other && other.faults.length > 0 && (
          <p className="muted">Other backend: {other.faults.join("; ")}</p>
        )}
      </div>
      {canTeach && faults.length > 0 && pinned.intent && (
        <Button
          size="small"
          icon={Plus}
          onClick={() => act(() => teach(pinned.domain, tidyExample(example)))}
        >
          Add as example
        </Button>
      )}
      <Badge tone={TONES[status]}>{status}</Badge>
      {other && <Badge tone={TONES[other.status]}>other: {other.status}</Badge>}
      <span className="row-actions">
        <IconButton
          icon={Pencil}
          size="small"
          label={`Edit ${pinned.text}`}
          onClick={() => onEdit(pinned)}
        />
        <IconButton icon={PinOff} size="small" label={`Unpin ${pinned.text}`} onClick={unpin} />
      </span>
    </>
  );
}
