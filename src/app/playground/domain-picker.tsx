import { FolderUp, Plus, Upload } from "lucide-react";
import { useState } from "react";
import { useObservable } from "../../react/index.ts";
import { Button } from "../ui/button.tsx";
import { FileButton, FolderButton } from "../ui/file-button.tsx";
import { Select } from "../ui/select.tsx";
import { ClashDialog } from "./clash-dialog.tsx";
import { createDomain } from "./edit-work.ts";
import { clashingImport, importDomain } from "./import-work.ts";
import { NameDialog } from "./name-dialog.tsx";
import { chosenDomain } from "./saved-work.ts";

interface DomainPickerProps {
  chosen: { name: string; isOwn: boolean };
  servedNames: readonly string[];
  ownNames: readonly string[];
}

export function DomainPicker({ chosen, servedNames, ownNames }: DomainPickerProps) {
  const [isNaming, setNaming] = useState(false);
  const clash = useObservable(clashingImport);
  const served = new Set(["", ...servedNames, ...(chosen.isOwn ? [] : [chosen.name])]);
  const choices = [
    ...[...served].map((name) => ({ name, isOwn: false })),
    ...ownNames.map((name) => ({ name, isOwn: true })),
  ];
  const keyOf = ({ name, isOwn }: typeof chosen) => `${isOwn ? "own" : "served"}/${name}`;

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
      <FileButton icon={Upload} title="A file or a ZIP" onFile={importDomain}>
        Import
      </FileButton>
      <FolderButton
        icon={FolderUp}
        title="A project of Rasa, Dialogflow, Alexa or NeMo"
        onFiles={importDomain}
      >
        Import folder
      </FolderButton>
      {clash && <ClashDialog incoming={clash} ownNames={ownNames} />}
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
