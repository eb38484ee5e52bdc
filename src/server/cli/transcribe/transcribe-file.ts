import { basename } from "node:path";
import type { Client } from "@connectrpc/connect";
import type { AudioEncoding } from "../../../audio/audio-format.ts";
import type { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { openRecording } from "../../recordings/open-recording.ts";
import { readMono } from "../../recordings/read-mono.ts";
import {
  type RecognitionFlags,
  recogniseRecording,
  type Segment,
} from "../../recordings/recognise-recording.ts";
import { ProgressLine } from "../progress-line.ts";
import { TRANSCRIPT_FORMATS, type Written } from "./transcript-formats.ts";

export interface FileFlags extends RecognitionFlags {
  readonly format: string;
  readonly channel?: number;
  readonly encoding?: AudioEncoding;
  readonly sampleRate?: number;
  readonly quiet?: boolean;
}

/** Writes one recording's transcript. What was heard before a fault is written all the same. */
export async function transcribeFile(
  client: Client<typeof RivaSpeechRecognition>,
  file: string,
  flags: FileFlags,
  write: (written: Written) => void,
): Promise<void> {
  const format = TRANSCRIPT_FORMATS[flags.format];
  const input = await openRecording(file);
  const declared = { encoding: flags.encoding, sampleRateHz: flags.sampleRate };
  const progress = flags.quiet ? undefined : new ProgressLine();
  const segments: Segment[] = [];
  const title = `Transcribing ${basename(file)}`;
  const otherLanguages = new Set<string>();
  let isWhole = false;
  try {
    progress?.show(title, input.fractionRead(), "");
    const audio = readMono(input, declared, flags.channel);
    for await (const done of recogniseRecording(client, audio, flags, format.needsWords)) {
      progress?.clear();
      for (const segment of done.segments) {
        // A format that is written as it comes keeps only the last segment.
        if (format.each) write(format.each(segment, segments.pop()));
        segments.push(segment);
      }
      if (done.otherLanguage) otherLanguages.add(done.otherLanguage);
      progress?.show(title, input.fractionRead(), `${Math.round(done.doneMs / 60_000)} min done`);
    }
    isWhole = true;
  } finally {
    progress?.clear();
    for (const tag of otherLanguages) {
      console.error(
        `${file} has speech that sounds like ${tag}. Pass --language ${tag}, or --language multi.`,
      );
    }
    if (isWhole || segments.length > 0) write(format.whole?.(segments, file) ?? "");
  }
}
