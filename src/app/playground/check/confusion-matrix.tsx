import type { CSSProperties } from "react";
import { intentsOf } from "../../../text/domains/example.ts";
import { counted } from "../figures.ts";
import { confusion, type Trial } from "./measures.ts";

/** More than this many do not fit in half the page. */
const NARROW_INTENTS = 8;

interface ConfusionMatrixProps {
  trials: readonly Trial[];
  onOpen: (title: string, trials: readonly Trial[]) => void;
}

/** A row for each labelled intent, and a column for each predicted one. */
export function ConfusionMatrix({ trials, onOpen }: ConfusionMatrixProps) {
  const rows = confusion(trials);
  const intents = intentsOf(trials.map((trial) => trial.example));
  return (
    <div className="confusion" data-wide={intents.length > NARROW_INTENTS || undefined}>
      <table aria-label="Confusion matrix">
        <thead>
          <tr>
            <th scope="col">Labelled ↓ Predicted →</th>
            {intents.map((intent) => (
              <th key={intent} scope="col" title={intent}>
                <span>{intent}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {intents.map((expected) => {
            const cells = rows.get(expected);
            const total = [...(cells?.values() ?? [])].flat().length;
            return (
              <tr key={expected}>
                <th scope="row" title={expected}>
                  {expected}
                </th>
                {intents.map((predicted) => {
                  const cell = cells?.get(predicted);
                  const title = `${expected} taken for ${predicted}`;
                  return (
                    <td key={predicted}>
                      {cell && (
                        <button
                          type="button"
                          title={title}
                          aria-label={`${counted(cell.length, "sentence")} of ${title}`}
                          data-against={predicted !== expected || undefined}
                          style={
                            { "--strength": 0.25 + (0.75 * cell.length) / total } as CSSProperties
                          }
                          onClick={() => onOpen(title, cell)}
                        >
                          {cell.length}
                        </button>
                      )}
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
