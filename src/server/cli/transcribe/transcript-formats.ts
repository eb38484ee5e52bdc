import { parse } from "node:path";
import { toCues } from "../../../text/cues.ts";
import { toDocx } from "../../../text/docx.ts";
import { speechTurns, toRttm } from "../../../text/rttm.ts";
import { toSrt, toVtt } from "../../../text/subtitles.ts";
import { toParagraphs, toTurns } from "../../../text/turns.ts";
import type { Segment } from "../../recordings/recognise-recording.ts";

/** Text, or the bytes of a format that is not text. */
export type Written = string | Uint8Array;

interface TranscriptFormat {
  readonly extension: string;
  readonly needsWords: boolean;
  /** It says nothing but who spoke when. */
  readonly needsSpeakers?: boolean;
  readonly isBinary?: boolean;
  /** Whether several transcripts can follow one another in one stream. */
  readonly joins: boolean;
  /** What is written at once for each segment. */
  each?(segment: Segment, previous: Segment | undefined): string;
  /** What is written when the recording has ended. */
  whole?(segments: readonly Segment[], file: string): Written;
}

const wordsOf = (segments: readonly Segment[]) => segments.flatMap(({ words }) => words);
const cuesOf = (segments: readonly Segment[]) => toCues(wordsOf(segments));
const hasSpeakers = (segment: Segment | undefined) => segment?.words[0]?.speaker !== undefined;

/** A line for each segment. A new speaker begins a new paragraph. */
function toLines(segment: Segment, previous: Segment | undefined): string {
  if (!hasSpeakers(segment)) return `${segment.text}\n`;
  const lines = toTurns(segment.words).map(({ speaker, text }, index) => {
    if (index === 0 && speaker === previous?.words.at(-1)?.speaker) return `${text}\n`;
    return `${index > 0 || previous ? "\n" : ""}${speaker}: ${text}\n`;
  });
  return lines.join("");
}

export const TRANSCRIPT_FORMATS: Readonly<Record<string, TranscriptFormat>> = {
  text: { extension: "txt", needsWords: false, joins: true, each: toLines },
  srt: { extension: "srt", needsWords: true, joins: false, whole: (all) => toSrt(cuesOf(all)) },
  vtt: { extension: "vtt", needsWords: true, joins: false, whole: (all) => toVtt(cuesOf(all)) },
  json: {
    extension: "json",
    needsWords: true,
    joins: true,
    whole(segments, file) {
      const text = segments.map((segment) => segment.text).join(" ");
      const turns = hasSpeakers(segments[0]) ? toTurns(wordsOf(segments)) : undefined;
      return `${JSON.stringify({ version: 1, file, text, segments, turns })}\n`;
    },
  },
  rttm: {
    extension: "rttm",
    needsWords: true,
    needsSpeakers: true,
    joins: true,
    whole: (all, file) => toRttm(speechTurns(wordsOf(all)), parse(file).name),
  },
  docx: {
    extension: "docx",
    needsWords: true,
    isBinary: true,
    joins: false,
    whole: (all, file) => toDocx(parse(file).name, toParagraphs(wordsOf(all))),
  },
};
