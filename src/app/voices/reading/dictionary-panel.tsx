import { Plus, X } from "lucide-react";
import { useObservable } from "../../engine/use-backend.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Popover } from "../../ui/popover.tsx";
import { forgetPronunciation, pronunciations, showPronunciation } from "../pronunciations.ts";
import { RespellForm } from "./respell-form.tsx";

/** `takesLetters` is false for a server that understands only IPA. */
export function DictionaryPanel({ takesLetters }: { takesLetters: boolean }) {
  const entries = useObservable(pronunciations);
  const add = (
    <Popover
      label="Add a pronunciation"
      trigger={(props) => (
        <Button size="small" icon={Plus} {...props}>
          Add
        </Button>
      )}
    >
      {(close) => <RespellForm submitLabel="Keep" onKept={close} />}
    </Popover>
  );
  return (
    <Panel title="Pronunciations" actions={add}>
      {entries.length === 0 ? (
        <p className="muted">Words that you respell are kept here, and every take uses them.</p>
      ) : (
        <ul className="dictionary">
          {entries.map((entry) => (
            <li key={entry.word}>
              <strong>{entry.word}</strong> <span className="ipa">{showPronunciation(entry)}</span>
              <IconButton
                size="small"
                icon={X}
                label={`Forget ${entry.word}`}
                onClick={() => forgetPronunciation(entry.word)}
              />
            </li>
          ))}
        </ul>
      )}
      {!takesLetters && entries.some(({ notation }) => notation === "letters") && (
        <p className="muted">This server takes only IPA, so entries in letters are left out.</p>
      )}
    </Panel>
  );
}
