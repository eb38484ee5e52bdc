import { Plus, Upload } from "lucide-react";
import { useState } from "react";
import { Button } from "../ui/button.tsx";
import { FileButton } from "../ui/file-button.tsx";
import { Select } from "../ui/select.tsx";
import { createDomain } from "./edit-work.ts";
import { importFile } from "./import-file.ts";
import { NameDialog } from "./name-dialog.tsx";
import { chosenDomain, savedDomains } from "./saved-work.ts";

interface DomainPickerProps {
  chosen: { name: string; isOwn: boolean };
  servedNames: readonly string[];
  ownNames: readonly string[];
}

export function DomainPicker({ chosen, servedNames, ownNames }: DomainPickerProps) {
  const [isNaming, setNaming] = useState(false);
  const served = new Set(["", ...servedNames, ...(chosen.isOwn ? [] : [chosen.name])]);
  const choices = [
    ...[...served].map((name) => ({ name, isOwn: false })),
    ...ownNames.map((name) => ({ name, isOwn: true })),
  ];
  const keyOf = ({ name, isOwn }: typeof chosen) => `${isOwn ? "own" : "served"}/${name}`;

  async function open(file: File) {
    const name = await importFile(file, { kind: "examples" });
    if (name === undefined) return;
    chosenDomain.set({ name, isOwn: (await savedDomains.keys()).includes(name) });
  }

  async function create(name: string) {
    await createDomain(name);
    chosenDomain.set({ name, isOwn: true });
  }

  return (
    <>
      <Select
        label="Domain"
        hideLabel
        className="domain-select"
        value={keyOf(chosen)}
        options={choices.map((choice) => ({
          value: keyOf(choice),
          label: choice.isOwn ? `${choice.name} (yours)` : choice.name || "Automatic domain",
        }))}
        onChange={(key) => chosenDomain.set(choices.find((one) => keyOf(one) === key) ?? chosen)}
      />
      <Button icon={Plus} onClick={() => setNaming(true)}>
        New
      </Button>
      <FileButton icon={Upload} onFile={open}>
        Import
      </FileButton>
      {isNaming && (
        <NameDialog
          title="New domain"
          submitLabel="Create"
          hint="Requests name the domain by it, and so does its file."
          onSubmit={create}
          onClose={() => setNaming(false)}
        />
      )}
    </>
  );
}
