import type { Figure, Result } from "./row.ts";
import { median } from "./statistics.ts";
import { advantage, formatNumber } from "./verdict.ts";

const WIDTH = 760;
const MARGIN = 16;
const BAR_LEFT = 190;
const BAR_WIDTH = 450;
const GROUP_HEIGHT = 74;
const STYLE = `
  svg { font: 13px system-ui, sans-serif; fill: #1c2430 }
  .page { fill: #fff } .ours { fill: #0b7285 } .peer { fill: #adb5bd } .work { font-weight: 600 }
  @media (prefers-color-scheme: dark) {
    svg { fill: #e6edf3 } .page { fill: #0d1117 } .ours { fill: #3bc9db } .peer { fill: #586069 }
  }`;

/** A pair of bars for each result that has a peer. Each pair has its own scale, from zero. */
export function drawChart(results: readonly Result[]): string {
  const groups = results.flatMap((result) => (result.peer ? [drawGroup(result, result.peer)] : []));
  const height = groups.length * GROUP_HEIGHT + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>Rivulet beside its peers</title><style>${STYLE}</style>`,
    `<rect class="page" width="${WIDTH}" height="${height}"/>`,
    ...groups.map((group, i) => `<g transform="translate(0 ${i * GROUP_HEIGHT})">${group}</g>`),
    "</svg>\n",
  ].join("\n");
}

function drawGroup(result: Result, peer: Figure): string {
  const largest = Math.max(median(result.ours.values), median(peer.values));
  const bar = (figure: Figure, kind: string, y: number) => {
    const value = median(figure.values);
    const width = Math.max(1, Math.round((BAR_WIDTH * value) / largest) || 0);
    return (
      text(MARGIN, y + 12, figure.name.split(/[ ,]/)[0]) +
      `<rect class="${kind}" x="${BAR_LEFT}" y="${y}" width="${width}" height="15" rx="2"/>` +
      text(BAR_LEFT + width + 6, y + 12, `${formatNumber(value)} ${result.unit}`)
    );
  };
  const ratio = advantage(result) ?? Number.NaN;
  const suffix = Number.isFinite(ratio) ? `: ${formatNumber(ratio)}×` : "";
  const heading = `${result.work}${suffix} (${result.better} is better)`;
  return text(MARGIN, 26, heading, "work") + bar(result.ours, "ours", 35) + bar(peer, "peer", 54);
}

function text(x: number, y: number, content: string, kind = "label"): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text class="${kind}" x="${x}" y="${y}">${escaped}</text>`;
}
