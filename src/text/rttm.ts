import type { TimedWord } from "./cues.ts";
import { speakerName, type Turn, toTurns } from "./turns.ts";

/** RTTM says when somebody speaks, so a pause this long belongs to nobody. */
const SILENT_PAUSE_MS = 1_000;

export function speechTurns(words: readonly TimedWord[]): Turn[] {
  return toTurns(words, SILENT_PAUSE_MS).filter(({ startMs, endMs }) => endMs > startMs);
}

/** NIST's Rich Transcription Time Marked format. `recording` is the file's name without its ending. */
export function toRttm(turns: readonly Omit<Turn, "text">[], recording: string): string {
  // Fields are parted by spaces, and there is no way to quote one.
  const field = (text: string) => text.trim().replace(/[\s\p{Cc}]+/gu, "_") || "<NA>";
  const seconds = (ms: number) => (ms / 1000).toFixed(3);
  return turns
    .map(({ speaker = speakerName(1), startMs, endMs }) => {
      const times = `${seconds(startMs)} ${seconds(endMs - startMs)}`;
      return `SPEAKER ${field(recording)} 1 ${times} <NA> <NA> ${field(speaker)} <NA> <NA>\n`;
    })
    .join("");
}
