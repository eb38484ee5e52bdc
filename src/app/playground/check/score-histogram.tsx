import { percent } from "../figures.ts";
import { HISTOGRAM_BINS, histogram, isRight, type Trial } from "./measures.ts";

interface ScoreHistogramProps {
  trials: readonly Trial[];
  threshold: number;
  onOpen: (title: string, trials: readonly Trial[]) => void;
}

export function ScoreHistogram({ trials, threshold, onOpen }: ScoreHistogramProps) {
  const bins = histogram(trials);
  const tallest = Math.max(...bins.map((bin) => bin.length));
  return (
    <figure className="histogram" aria-label="Confidence histogram">
      <div className="histogram-plot">
        {bins.map((bin, index) => {
          const title = `Scores from ${percent(index / HISTOGRAM_BINS)} to ${percent((index + 1) / HISTOGRAM_BINS)}`;
          const right = bin.filter(isRight).length;
          const label = `${title}: ${right} right, ${bin.length - right} wrong`;
          // On a linear scale the few doubtful sentences of a large domain would not show.
          const height = `${100 * Math.sqrt(bin.length / tallest)}%`;
          return (
            <button
              key={title}
              type="button"
              title={label}
              aria-label={label}
              disabled={bin.length === 0}
              onClick={() => onOpen(title, bin)}
            >
              <span style={{ height }}>
                <span data-against style={{ flexGrow: bin.length - right }} />
                <span style={{ flexGrow: right }} />
              </span>
            </button>
          );
        })}
        <span className="histogram-threshold" style={{ left: `${100 * threshold}%` }}>
          threshold {percent(threshold)}
        </span>
      </div>
      <figcaption>
        <span>0%</span>
        <span>
          <i /> right <i data-against /> wrong · square-root scale
        </span>
        <span>100%</span>
      </figcaption>
    </figure>
  );
}
