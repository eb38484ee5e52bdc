import { percent } from "../figures.ts";
import { f1, type LabelMeasure } from "./measures.ts";

interface MeasureTableProps {
  kind: "Intent" | "Slot";
  measures: readonly LabelMeasure[];
  onOpen: (label: string) => void;
}

export function MeasureTable({ kind, measures, onOpen }: MeasureTableProps) {
  return (
    <table className="measure-table" aria-label={`Precision and recall by ${kind.toLowerCase()}`}>
      <thead>
        <tr>
          <th>{kind}</th>
          {["Precision", "Recall", "F1", "Count"].map((name) => (
            <th key={name} className="figure">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {measures.map((measure) => (
          <tr key={measure.label}>
            <th scope="row">
              {f1([measure]) === 1 ? (
                measure.label
              ) : (
                <button type="button" className="text-link" onClick={() => onOpen(measure.label)}>
                  {measure.label}
                </button>
              )}
            </th>
            <td className="figure">{percent(measure.right / measure.predicted)}</td>
            <td className="figure">{percent(measure.right / measure.expected)}</td>
            <td className="figure">{percent(f1([measure]))}</td>
            <td className="figure">{measure.expected}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
