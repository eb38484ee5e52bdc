import { Play } from "lucide-react";
import { useState } from "react";
import type { Example } from "../../../text/domains/example.ts";
import { Button } from "../../ui/button.tsx";
import { AnswerFault } from "../answer-fault.tsx";
import { percent } from "../figures.ts";
import { TrainingProgress } from "../fix/training-progress.tsx";
import { ConfusionMatrix } from "./confusion-matrix.tsx";
import { MeasureTable } from "./measure-table.tsx";
import { f1, hasSlot, isRight, measureIntents, measureSlots, type Trial } from "./measures.ts";
import { ScoreHistogram } from "./score-histogram.tsx";
import { TrialsDialog } from "./trials-dialog.tsx";
import type { CrossValidation } from "./use-cross-validation.ts";
import { WarningList } from "./warning-list.tsx";

interface CheckTabProps {
  examples: readonly Example[];
  threshold: number;
  check: CrossValidation;
  onEdit: (example: Example) => void;
  onTry: (text: string) => void;
}

export function CheckTab({ examples, threshold, check, onEdit, onTry }: CheckTabProps) {
  const [opened, setOpened] = useState<{ title: string; trials: readonly Trial[] }>();
  const { answer } = check;
  const result = answer.value;
  return (
    <div className="stack">
      <div className="row controls">
        <p className="muted">
          {result && result.examples !== examples
            ? "The examples have changed since this check."
            : "Predicts each example with a model that never saw it."}
        </p>
        {answer.isPending ? (
          <Button onClick={check.cancel}>Cancel</Button>
        ) : (
          <Button variant="primary" icon={Play} onClick={check.start}>
            Cross-validate
          </Button>
        )}
      </div>
      {answer.isPending && <TrainingProgress progress={check.progress} />}
      <AnswerFault answer={answer} />
      {result && (
        <Findings
          trials={result.trials}
          threshold={threshold}
          onOpen={(title, trials) => setOpened({ title, trials })}
        />
      )}
      <WarningList examples={examples} onEdit={onEdit} />
      {opened && (
        <TrialsDialog
          {...opened}
          onEdit={onEdit}
          onTry={onTry}
          onClose={() => setOpened(undefined)}
        />
      )}
    </div>
  );
}

interface FindingsProps {
  trials: readonly Trial[];
  threshold: number;
  onOpen: (title: string, trials: readonly Trial[]) => void;
}

function Findings({ trials, threshold, onOpen }: FindingsProps) {
  const slots = measureSlots(trials);
  const share = (test: (trial: Trial) => boolean) =>
    percent(trials.filter(test).length / trials.length);
  const openIntent = (label: string) =>
    onOpen(
      `Mistakes with ${label}`,
      trials.filter(
        (trial) => !isRight(trial) && [trial.intent, trial.example.intent].includes(label),
      ),
    );
  const openSlot = (label: string) => {
    const lacks = (some: Trial["slots"], others: Trial["slots"]) =>
      some.some((slot) => slot.label === label && !hasSlot(others, slot));
    onOpen(
      `Mistakes with ${label}`,
      trials.filter(
        ({ slots, example }) => lacks(slots, example.slots) || lacks(example.slots, slots),
      ),
    );
  };
  return (
    <>
      <dl className="headline-figures">
        {[
          ["Intent accuracy", share(isRight)],
          ["Slot F1", percent(f1(slots))],
          ["Over the threshold", share((trial) => trial.score >= threshold)],
        ].map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <h3>Confusion matrix</h3>
      <ConfusionMatrix trials={trials} onOpen={onOpen} />
      <h3>Confidence</h3>
      <ScoreHistogram trials={trials} threshold={threshold} onOpen={onOpen} />
      <MeasureTable kind="Intent" measures={measureIntents(trials)} onOpen={openIntent} />
      {slots.length > 0 && <MeasureTable kind="Slot" measures={slots} onOpen={openSlot} />}
    </>
  );
}
