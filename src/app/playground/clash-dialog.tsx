import { useState } from "react";
import { Select } from "../ui/select.tsx";
import { TextField } from "../ui/text-field.tsx";
import { requireFreeName } from "./edit-work.ts";
import { counted } from "./figures.ts";
import { FormDialog } from "./form-dialog.tsx";
import { clashingImport, type Incoming, store } from "./import-work.ts";

interface ClashDialogProps {
  incoming: Incoming & { domain: string };
  ownNames: readonly string[];
}

/** Asks what to do with an import that has the name of one of the user's domains. */
export function ClashDialog({ incoming, ownNames }: ClashDialogProps) {
  const { domain, sourceName, reading } = incoming;
  const [choice, setChoice] = useState<"new" | "add" | "replace">("new");
  const [name, setName] = useState(() => {
    let number = 2;
    while (ownNames.includes(`${domain}-${number}`)) number++;
    return `${domain}-${number}`;
  });

  async function submit() {
    if (choice !== "new") return store(incoming, domain, choice);
    await requireFreeName(name.trim());
    await store(incoming, name.trim(), "add");
  }

  return (
    <FormDialog
      title={`You already have a domain named ${domain}`}
      submitLabel="Import"
      onSubmit={submit}
      onClose={() => clashingImport.set(undefined)}
    >
      <Select
        label={`What to do with the ${counted(reading.examples.length, "example")} of ${sourceName}`}
        value={choice}
        options={[
          { value: "new", label: "Make a new domain" },
          { value: "add", label: `Add them to ${domain}` },
          { value: "replace", label: `Replace all that ${domain} has` },
        ]}
        onChange={setChoice}
      />
      {choice === "new" && (
        <TextField label="Name" autoComplete="off" required value={name} onChange={setName} />
      )}
    </FormDialog>
  );
}
