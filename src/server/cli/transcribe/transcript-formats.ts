import { type TimedWord, toCues } from "../../../text/cues.ts";
import { toSrt, toVtt } from "../../../text/subtitles.ts";

/** Confidences are mean log-probabilities, as in Riva's API. */
export interface Segment {
  readonly text: string;
  readonly language: string;
  readonly confidence: number;
  readonly words: readonly (TimedWord & { readonly confidence: number })[];
}

interface TranscriptFormat {
  readonly extension: string;
  readonly needsWords: boolean;
  /** Whether several transcripts can follow one another in one stream. */
  readonly joins: boolean;
  /** What is written at once for each segment. */
  each?(segment: Segment): string;
  /** What is written when the recording has ended. */
  whole?(segments: readonly Segment[], file: string): string;
}

const cuesOf = (segments: readonly Segment[]) => toCues(segments.flatMap(({ words }) => words));

export const TRANSCRIPT_FORMATS: Readonly<Record<string, TranscriptFormat>> = {
  text: { extension: "txt", needsWords: false, joins: true, each: ({ text }) => `${text}\n` },
  srt: { extension: "srt", needsWords: true, joins: false, whole: (all) => toSrt(cuesOf(all)) },
  vtt: { extension: "vtt", needsWords: true, joins: false, whole: (all) => toVtt(cuesOf(all)) },
  json: {
    extension: "json",
    needsWords: true,
    joins: true,
    whole(segments, file) {
      const text = segments.map((segment) => segment.text).join(" ");
      return `${JSON.stringify({ version: 1, file, text, segments })}\n`;
    },
  },
};
