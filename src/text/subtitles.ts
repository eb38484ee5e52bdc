import { type Cue, speakerLabel } from "./cues.ts";

export function toSrt(cues: readonly Cue[]): string {
  // SubRip has no escapes. A word joiner, which shows as nothing, keeps a player from seeing a tag.
  const plain = (text: string) => text.replace(/<(?=[a-z/])|\{(?=\\)|--(?=>)/gi, "$&\u2060");
  return cues
    .map((cue, index) => {
      const text = plain(speakerLabel(cues, index) + cue.lines.join("\n"));
      return `${index + 1}\n${timesOf(cue, ",")}\n${text}\n`;
    })
    .join("\n");
}

export function toVtt(cues: readonly Cue[]): string {
  const escaped = (text: string) =>
    text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const blocks = cues.map((cue) => {
    const voice = cue.speaker ? `<v ${escaped(cue.speaker)}>` : "";
    return `${timesOf(cue, ".")}\n${voice}${escaped(cue.lines.join("\n"))}\n`;
  });
  return ["WEBVTT\n", ...blocks].join("\n");
}

function timesOf(cue: Cue, decimalMark: string): string {
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, "0");
  const clock = (ms: number) =>
    `${pad(ms / 3_600_000)}:${pad((ms / 60_000) % 60)}:${pad((ms / 1000) % 60)}` +
    `${decimalMark}${pad(ms % 1000, 3)}`;
  return `${clock(cue.startMs)} --> ${clock(cue.endMs)}`;
}
