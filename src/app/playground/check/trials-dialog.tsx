import { FlaskConical, Pencil } from "lucide-react";
import type { Example } from "../../../text/domains/example.ts";
import { Badge } from "../../ui/badge.tsx";
import { IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { percent } from "../figures.ts";
import { MarkedSentence } from "../marked-sentence.tsx";
import { PagedList } from "../paged-list.tsx";
import { isRight, type Trial } from "./measures.ts";

interface TrialsDialogProps {
  title: string;
  trials: readonly Trial[];
  onEdit: (example: Example) => void;
  onTry: (text: string) => void;
  onClose: () => void;
}

/** The sentences behind a figure, each as labelled and as predicted. */
export function TrialsDialog({ title, trials, onEdit, onTry, onClose }: TrialsDialogProps) {
  const leaveTo = (next: () => void) => () => {
    onClose();
    next();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <PagedList label="Sentences" items={trials}>
        {(trial) => {
          const { example } = trial;
          return (
            <>
              <dl className="facts">
                <dt>Labelled</dt>
                <dd>
                  <MarkedSentence text={example.text} slots={example.slots} />{" "}
                  <Badge>{example.intent}</Badge>
                </dd>
                <dt>Predicted</dt>
                <dd>
                  <MarkedSentence text={example.text} slots={trial.slots} />{" "}
                  <Badge tone={isRight(trial) ? "success" : "error"}>
                    {trial.intent} {percent(trial.score)}
                  </Badge>
                </dd>
              </dl>
              <span className="row-actions">
                <IconButton
                  icon={FlaskConical}
                  size="small"
                  label={`Try ${example.text}`}
                  onClick={leaveTo(() => onTry(example.text))}
                />
                <IconButton
                  icon={Pencil}
                  size="small"
                  label={`Edit ${example.text}`}
                  onClick={leaveTo(() => onEdit(example))}
                />
              </span>
            </>
          );
        }}
      </PagedList>
    </Dialog>
  );
}
