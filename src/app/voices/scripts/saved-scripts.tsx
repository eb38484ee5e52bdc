import { FolderOpen, X } from "lucide-react";
import { type FormEvent, useEffect, useState } from "react";
import { storageFault } from "../../storage/storage-fault.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Popover } from "../../ui/popover.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { changeDraft, type Draft } from "../draft.ts";
import { savedScripts } from "./script-store.ts";

const MAX_NAME_CHARACTERS = 80;

const report = (error: unknown) => storageFault.set(error);

function useScriptNames(): string[] {
  const [names, setNames] = useState<string[]>([]);
  useEffect(() => {
    const read = () => void savedScripts.keys().then(setNames, report);
    read();
    return savedScripts.subscribe(read);
  }, []);
  return names.toSorted((a, b) => a.localeCompare(b));
}

/** Saves the script under a name, and opens or deletes a saved one. */
export function SavedScripts({ draft }: { draft: Draft }) {
  const names = useScriptNames();
  const [typed, setTyped] = useState("");
  const name = typed.trim();

  function save(event: FormEvent) {
    event.preventDefault();
    savedScripts.put(name, draft).catch(report);
  }

  async function open(chosen: string) {
    changeDraft((await savedScripts.get(chosen)) ?? {});
    setTyped(chosen);
  }

  return (
    <Popover
      label="Saved scripts"
      trigger={(props) => (
        <Button size="small" icon={FolderOpen} {...props}>
          Scripts
        </Button>
      )}
    >
      {(close) => (
        <div className="stack">
          <form className="save-script" onSubmit={save}>
            <TextField
              label="Save this script as"
              maxLength={MAX_NAME_CHARACTERS}
              value={typed}
              onChange={setTyped}
            />
            <Button type="submit" disabled={name === ""}>
              {names.includes(name) ? "Replace" : "Save"}
            </Button>
          </form>
          {names.length === 0 && (
            <p className="muted">A script is saved with its voice and settings.</p>
          )}
          <ul className="saved-scripts">
            {names.map((each) => (
              <li key={each}>
                <Button variant="quiet" onClick={() => void open(each).then(close, report)}>
                  {each}
                </Button>
                <IconButton
                  size="small"
                  icon={X}
                  label={`Delete ${each}`}
                  onClick={() => void savedScripts.delete(each).catch(report)}
                />
              </li>
            ))}
          </ul>
        </div>
      )}
    </Popover>
  );
}
