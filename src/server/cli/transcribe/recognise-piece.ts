import type { Client } from "@connectrpc/connect";
import { toPcm16 } from "../../../audio/pcm.ts";
import { SAMPLE_RATE_HZ } from "../../../engine/asr/recogniser.ts";
import type { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../../gen/riva/proto/riva_audio_pb.ts";
import type { Piece } from "./read-pieces.ts";
import type { Segment } from "./transcript-formats.ts";

export interface RecognitionFlags {
  readonly model: string;
  readonly language: string;
  readonly phrase?: string[];
  readonly boost: number;
  readonly verbatim?: boolean;
  readonly punctuation: boolean;
  readonly maskProfanity?: boolean;
}

/** One `Recognize` call. Word times come back counted from the start of the recording. */
export async function recognisePiece(
  client: Client<typeof RivaSpeechRecognition>,
  { samples, startMs }: Piece,
  flags: RecognitionFlags,
  needsWords: boolean,
): Promise<Segment[]> {
  const config = {
    encoding: AudioEncoding.LINEAR_PCM,
    sampleRateHertz: SAMPLE_RATE_HZ,
    model: flags.model,
    languageCode: flags.language,
    speechContexts: [{ phrases: flags.phrase, boost: flags.boost }],
    verbatimTranscripts: flags.verbatim,
    enableAutomaticPunctuation: flags.punctuation,
    profanityFilter: flags.maskProfanity,
    enableWordTimeOffsets: needsWords,
  };
  const { results } = await client.recognize({ config, audio: toPcm16(samples) });
  return results.map(({ alternatives: [best] }) => ({
    text: best.transcript.trim(),
    language: best.languageCode[0],
    confidence: best.confidence,
    words: best.words.map(({ word, startTime, endTime, confidence }) => ({
      text: word,
      startMs: Math.round(startMs + startTime),
      endMs: Math.round(startMs + endTime),
      confidence,
    })),
  }));
}
