import { Plus, X } from "lucide-react";
import { type SyntheticEvent, useState } from "react";
import { useObservable } from "../../../react/index.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { errorMessage } from "../../ui/error-message.ts";
import { TextField } from "../../ui/text-field.tsx";
import { vocabulary } from "./vocabulary.ts";
import "./vocabulary-dialog.css";

export function VocabularyDialog({ onClose }: { onClose: () => void }) {
  const phrases = useObservable(vocabulary);
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();

  function add(event: SyntheticEvent) {
    event.preventDefault();
    try {
      vocabulary.add(text);
      setText("");
      setError(undefined);
    } catch (refusal) {
      setError(errorMessage(refusal));
    }
  }

  return (
    <Dialog title="Vocabulary" onClose={onClose}>
      <p className="muted">Recognition favours these names and terms, and spells them as you do.</p>
      <form className="vocabulary-form" onSubmit={add}>
        <TextField
          label="Word or phrase"
          hideLabel
          placeholder="A name or a term"
          value={text}
          error={error}
          onChange={setText}
        />
        <Button type="submit" icon={Plus}>
          Add
        </Button>
      </form>
      <ul className="vocabulary-list row">
        {phrases.map((phrase) => (
          <li key={phrase}>
            {phrase}
            <IconButton
              icon={X}
              size="small"
              label={`Remove ${phrase}`}
              onClick={() => vocabulary.remove(phrase)}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
