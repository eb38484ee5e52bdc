import type { Figure, Result } from "./row.ts";
import { median } from "./statistics.ts";
import { MARGIN, text, WIDTH } from "./svg.ts";

export const TRADE_OFFS_HEIGHT = 330;
const PLOT = { left: 60, right: WIDTH - 190, top: 50, bottom: 290 };
const TICKS_SECONDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const TICK_POINTS = 5;

/** Word errors against time, which has a logarithmic scale. A line joins Rivulet's levels. */
export function drawTradeOffs({ ours, peers }: NonNullable<Result["tradeOffs"]>): string {
  const pointsOf = ({ errorRate = 0 }: Figure) => 100 * errorRate;
  const steps = Math.floor(Math.max(...[...ours, ...peers].map(pointsOf)) / TICK_POINTS) + 1;
  const [quickest, slowest] = [TICKS_SECONDS[0], TICKS_SECONDS[TICKS_SECONDS.length - 1]];
  const xOf = (seconds: number) => {
    const share = Math.log(seconds / quickest) / Math.log(slowest / quickest);
    return Math.round(PLOT.left + (PLOT.right - PLOT.left) * Math.min(1, Math.max(-0.03, share)));
  };
  const yOf = (points: number) =>
    Math.round(PLOT.bottom - ((PLOT.bottom - PLOT.top) * points) / (steps * TICK_POINTS));
  const placeOf = (side: Figure) => [xOf(median(side.values) / 1000), yOf(pointsOf(side))];
  const grid = Array.from({ length: steps + 1 }, (_, step) => {
    const y = yOf(step * TICK_POINTS);
    const line = `<polyline class="grid" points="${PLOT.left},${y} ${PLOT.right},${y}"/>`;
    return text(MARGIN, y + 4, `${step * TICK_POINTS}%`) + line;
  });
  // Neighbours' labels go to opposite sides.
  const dots = (sides: readonly Figure[], kind: string) =>
    sides.map((side, index) => {
      const [x, y] = placeOf(side);
      const isBelow = index % 2 === (kind === "ours" ? 0 : 1);
      const labelY = isBelow ? y + 18 : y - 8;
      const dot = `<circle class="${kind}" cx="${x}" cy="${y}" r="5"/>`;
      return dot + text(kind === "ours" ? x - 16 : x + 4, labelY, side.label ?? side.name);
    });
  return [
    text(MARGIN, 26, "Word errors against the time for a passage of 20 s", "work"),
    ...grid,
    ...TICKS_SECONDS.map((seconds) => text(xOf(seconds) - 10, PLOT.bottom + 18, `${seconds} s`)),
    `<polyline class="our-curve" points="${ours.map(placeOf).join(" ")}"/>`,
    ...dots(peers, "peer"),
    ...dots(ours, "ours"),
  ].join("");
}
