import type { CSSProperties } from "react";
import { intentsOf } from "../../../text/domains/example.ts";
import { counted } from "../figures.ts";
import { confusion, type Trial } from "./measures.ts";

interface ConfusionMatrixProps {
  trials: readonly Trial[];
  onOpen: (title: string, trials: readonly Trial[]) => void;
}

/** A row for each labelled intent, and a numbered column for each predicted one. */
export function ConfusionMatrix({ trials, onOpen }: ConfusionMatrixProps) {
  const rows = confusion(trials);
  const intents = intentsOf(trials.map((trial) => trial.example));
  return (
    <div className="confusion">
      <table aria-label="Confusion matrix">
        <thead>
          <tr>
            <th scope="col">Labelled ↓ Predicted →</th>
            {intents.map((intent, index) => (
              <th key={intent} scope="col" title={intent}>
                {index + 1}
                <span className="visually-hidden"> {intent}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {intents.map((expected, index) => {
            const cells = rows.get(expected);
            const total = [...(cells?.values() ?? [])].flat().length;
            return (
              <tr key={expected}>
                <th scope="row" title={expected}>
                  <span className="muted">{index + 1}</span> {expected}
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
