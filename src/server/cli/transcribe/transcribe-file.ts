import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import type { Client } from "@connectrpc/connect";
import type { AudioEncoding } from "../../../audio/audio-format.ts";
import type { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { ProgressLine } from "../progress-line.ts";
import { readPieces } from "./read-pieces.ts";
import { type RecognitionFlags, recognisePiece } from "./recognise-piece.ts";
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
  let doneBytes = 0;
  let isWhole = false;
  try {
    for await (const piece of readPieces(input, declared, flags.channel)) {
      // A pipe has no length, so it shows only how far the work has come.
      const fraction = totalBytes > 0 ? doneBytes / totalBytes : undefined;
      const minutes = `${Math.round(piece.startMs / 60_000)} min done`;
      progress?.show(`Transcribing ${basename(file)}`, fraction, piece.startMs > 0 ? minutes : "");
      const heard = await recognisePiece(client, piece, flags, format.needsWords);
      progress?.clear();
      for (const segment of heard) {
        if (format.each) write(format.each(segment));
        else segments.push(segment);
      }
      doneBytes = input.bytesRead;
    }
    isWhole = true;
  } finally {
    progress?.clear();
    if (isWhole || segments.length > 0) write(format.whole?.(segments, file) ?? "");
  }
}
