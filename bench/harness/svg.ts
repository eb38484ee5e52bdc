import { escapeXml } from "../../src/text/escape-xml.ts";
import type { Figure } from "./row.ts";

export const WIDTH = 760;
export const MARGIN = 16;

export function text(x: number, y: number, content: string, kind = "label"): string {
  return `<text class="${kind}" x="${x}" y="${y}">${escapeXml(content)}</text>`;
}

/** Without its version and settings. */
export function shortName({ name }: Figure): string {
  return name.split(/[ ,]/)[0];
}
