import { Plus, X } from "lucide-react";
import { type SyntheticEvent, useState } from "react";
import { useObservable } from "../../../react/index.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { errorMessage } from "../../ui/error-message.ts";
import { TextArea, TextField } from "../../ui/text-field.tsx";
import { replacements } from "./replacements.ts";
import "./replacements-dialog.css";

const BLANK = { phrase: "", text: "" };

export function ReplacementsDialog({ onClose }: { onClose: () => void }) {
  const all = useObservable(replacements);
  const [draft, setDraft] = useState(BLANK);
  const [error, setError] = useState<string>();

  function add(event: SyntheticEvent) {
    event.preventDefault();
    try {
      replacements.add(draft);
      setDraft(BLANK);
      setError(undefined);
    } catch (refusal) {
      setError(errorMessage(refusal));
    }
  }

  return (
    <Dialog title="Replacements" onClose={onClose}>
      <p className="muted">Wherever you say one of these phrases, its text is written instead.</p>
      <form className="stack replacement-form" onSubmit={add}>
        <TextField
          label="When I say"
          placeholder="my address"
          value={draft.phrase}
          onChange={(phrase) => setDraft({ ...draft, phrase })}
        />
        <TextArea
          label="Write"
          rows={3}
          value={draft.text}
          error={error}
          onChange={(text) => setDraft({ ...draft, text })}
        />
        <Button type="submit" icon={Plus}>
          Add
        </Button>
      </form>
      {all.length > 0 && (
        <table className="replacement-list">
          <thead>
            <tr>
              <th scope="col">Say</th>
              <th scope="col" colSpan={2}>
                Result
              </th>
            </tr>
          </thead>
          <tbody>
            {all.map(({ phrase, text }) => (
              <tr key={phrase}>
                <th scope="row">{phrase}</th>
                <td>{text}</td>
                <td>
                  <IconButton
                    icon={X}
                    size="small"
                    label={`Remove ${phrase}`}
                    onClick={() => replacements.remove(phrase)}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Dialog>
  );
}
