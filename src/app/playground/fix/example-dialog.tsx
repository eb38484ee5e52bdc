import { useState } from "react";
import { type Example, tidyExample } from "../../../text/domains/example.ts";
import { FormDialog } from "../form-dialog.tsx";
import type { OpenDomain } from "../open-domain.ts";
import { ExampleFields } from "./example-fields.tsx";

interface ExampleDialogProps {
  title: string;
  domain: OpenDomain;
  initial: Example;
  onSave: (example: Example) => Promise<unknown>;
  /** Takes over when several lines are pasted as the sentence. */
  onPasteLines?: (pasted: { lines: string; intent: string }) => void;
  onClose: () => void;
}

export function ExampleDialog({
  title,
  domain,
  initial,
  onSave,
  onPasteLines,
  onClose,
}: ExampleDialogProps) {
  const [example, setExample] = useState(initial);
  return (
    <FormDialog
      title={title}
      submitLabel="Save and retrain"
      onSubmit={() => onSave(tidyExample(example))}
      onClose={onClose}
    >
      <ExampleFields
        domain={domain}
        value={example}
        intentHint="Choose one, or type the name of a new one."
        onChange={setExample}
        onPasteLines={onPasteLines && ((lines) => onPasteLines({ lines, intent: example.intent }))}
      />
    </FormDialog>
  );
}
