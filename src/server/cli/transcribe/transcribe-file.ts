import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import type { Client } from "@connectrpc/connect";
import type { AudioEncoding } from "../../../audio/audio-format.ts";
import type { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { ProgressLine } from "../progress-line.ts";
import { readMono } from "./read-mono.ts";
import { type RecognitionFlags, recogniseRecording } from "./recognise-recording.ts";
import { type Segment, TRANSCRIPT_FORMATS } from "./transcript-formats.ts";

export const STANDARD_INPUT = "-";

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
  write: (text: string) => void,
): Promise<void> {
  const format = TRANSCRIPT_FORMATS[flags.format];
  const totalBytes = file === STANDARD_INPUT ? 0 : statSync(file).size;
  const input = file === STANDARD_INPUT ? process.stdin : createReadStream(file);
  const declared = { encoding: flags.encoding, sampleRateHz: flags.sampleRate };
  const progress = flags.quiet ? undefined : new ProgressLine();
  const segments: Segment[] = [];
  const title = `Transcribing ${basename(file)}`;
  const otherLanguages = new Set<string>();
  let isWhole = false;
  try {
    progress?.show(title, totalBytes > 0 ? 0 : undefined, "");
    const audio = readMono(input, declared, flags.channel);
    for await (const done of recogniseRecording(client, audio, flags, format.needsWords)) {
      progress?.clear();
      if (format.each) for (const segment of done.segments) write(format.each(segment));
      else segments.push(...done.segments);
      if (done.otherLanguage) otherLanguages.add(done.otherLanguage);
      // A pipe has no length, so it shows only how far the work has come.
      const fraction = totalBytes > 0 ? input.bytesRead / totalBytes : undefined;
      progress?.show(title, fraction, `${Math.round(done.doneMs / 60_000)} min done`);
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
