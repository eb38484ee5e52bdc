import { useState } from "react";
import type { Example } from "../../../text/domains/example.ts";
import { caseOf, readCase, type SuiteCase } from "../../../text/domains/suite.ts";
import { Switch } from "../../ui/switch.tsx";
import { caseKey, pinCases, unpinCase } from "../edit-work.ts";
import { ExampleFields } from "../fix/example-fields.tsx";
import { FormDialog } from "../form-dialog.tsx";
import type { OpenDomain } from "../open-domain.ts";

interface CaseDialogProps {
  domain: OpenDomain;
  initial: Example & { previousIntent?: string };
  /** The case that is being edited, if it is not a new one. */
  replaces?: SuiteCase;
  onClose: () => void;
}

export function CaseDialog({ domain, initial, replaces, onClose }: CaseDialogProps) {
  const [expected, setExpected] = useState<Example>(initial);
  const [checksSlots, setChecksSlots] = useState(!replaces || replaces.slots !== undefined);

  async function pin() {
    const intent = expected.intent.trim();
    const { slots, ...rest } = caseOf({ ...expected, intent }, domain.name);
    const { previousIntent } = initial;
    const pinned = readCase({
      ...rest,
      previousIntent,
      slots: checksSlots && intent ? slots : undefined,
    });
    await pinCases([pinned]);
    if (replaces && caseKey(replaces) !== caseKey(pinned)) await unpinCase(replaces);
  }

  return (
    <FormDialog title="The expected result" submitLabel="Pin" onSubmit={pin} onClose={onClose}>
      <ExampleFields
        domain={domain}
        value={expected}
        intentHint="Leave it empty to expect no match."
        onChange={setExpected}
      />
      <Switch label="Check the slots too" checked={checksSlots} onChange={setChecksSlots} />
    </FormDialog>
  );
}
