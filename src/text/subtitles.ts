import type { Cue } from "./cues.ts";

export function toSrt(cues: readonly Cue[]): string {
  // SubRip has no escapes. A word joiner, which shows as nothing, keeps a player from seeing a tag.
  const plain = (line: string) => line.replace(/<(?=[a-z/])|\{(?=\\)|--(?=>)/gi, "$&\u2060");
  return cues.map((cue, index) => `${index + 1}\n${writeCue(cue, ",", plain)}`).join("\n");
}

export function toVtt(cues: readonly Cue[]): string {
  const escaped = (line: string) =>
    line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return ["WEBVTT\n", ...cues.map((cue) => writeCue(cue, ".", escaped))].join("\n");
}

function writeCue(cue: Cue, decimalMark: string, protect: (line: string) => string): string {
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, "0");
  const clock = (ms: number) =>
    `${pad(ms / 3_600_000)}:${pad((ms / 60_000) % 60)}:${pad((ms / 1000) % 60)}` +
    `${decimalMark}${pad(ms % 1000, 3)}`;
  return `${clock(cue.startMs)} --> ${clock(cue.endMs)}\n${cue.lines.map(protect).join("\n")}\n`;
}
