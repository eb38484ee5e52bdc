import type { ReactNode } from "react";
import { percent } from "../figures.ts";

interface ScoreBarsProps {
  label: string;
  scores: readonly { className: string; score: number }[];
  action?: (className: string) => ReactNode;
}

export function ScoreBars({ label, scores, action }: ScoreBarsProps) {
  return (
    <ol className="score-bars" aria-label={label}>
      {scores.map(({ className, score }) => (
        <li key={className}>
          <span title={className}>{className}</span>
          <span className="score-bar" aria-hidden>
            <span style={{ width: `${100 * score}%` }} />
          </span>
          <span>{percent(score)}</span>
          {action?.(className)}
        </li>
      ))}
    </ol>
  );
}
