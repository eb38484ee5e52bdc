import type { Figure } from "./row.ts";
import { MARGIN, shortName, text, WIDTH } from "./svg.ts";

export const CURVES_HEIGHT = 290;
const PLOT = { left: 60, right: WIDTH - 130, top: 50, bottom: 250 };
/** A slower trial is drawn at the top edge, where its line ends. */
const TOP_SECONDS = 5;
const TICK_WIDTH = 20;

/** Latency against the number of streams, with a line for each side. Rivulet's is the first. */
export function drawCurves(sides: readonly Figure[]): string {
  const counts = new Set(sides.flatMap(({ curve = [] }) => curve.map(({ streams }) => streams)));
  const xOf = (streams: number) =>
    Math.round(PLOT.left + ((PLOT.right - PLOT.left) * streams) / Math.max(...counts));
  const yOf = (seconds: number) =>
    Math.round(PLOT.bottom - (PLOT.bottom - PLOT.top) * Math.min(1, seconds / TOP_SECONDS));
  const grid = Array.from({ length: TOP_SECONDS + 1 }, (_, seconds) => {
    const y = yOf(seconds);
    const label = text(MARGIN, y + 4, `${seconds === TOP_SECONDS ? "≥ " : ""}${seconds} s`);
    return `${label}<polyline class="grid" points="${PLOT.left},${y} ${PLOT.right},${y}"/>`;
  });
  const lines = sides.map((side, index) => {
    const points = (side.curve ?? [])
      .map(({ streams, latencyMs }) => [xOf(streams), yOf(latencyMs / 1000)])
      .filter((_, at, all) => all[at - 1]?.[1] !== PLOT.top);
    const [lastX, lastY] = points[points.length - 1];
    const kind = index === 0 ? "ours" : "peer";
    return (
      `<polyline class="${index === 0 ? "our" : "peer"}-curve" points="${points.join(" ")}"/>` +
      points.map(([x, y]) => `<circle class="${kind}" cx="${x}" cy="${y}" r="3.5"/>`).join("") +
      text(lastX + 8, lastY - 4, shortName(side))
    );
  });
  const ticks = [...counts]
    .sort((a, b) => a - b)
    .filter((streams, i, all) => i === 0 || xOf(streams) - xOf(all[i - 1]) >= TICK_WIDTH)
    .map((streams) => text(xOf(streams) - 4, PLOT.bottom + 18, String(streams)));
  return [
    text(
      MARGIN,
      26,
      "From the end of speech to the final: the 95th percentile (lower is better)",
      "work",
    ),
    ...grid,
    ...ticks,
    text(PLOT.right + 20, PLOT.bottom + 18, "live streams"),
    ...lines,
  ].join("");
}
