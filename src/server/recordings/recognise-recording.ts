import type { Client } from "@connectrpc/connect";
import { cutAtPauses } from "../../audio/cut-at-pauses.ts";
import { SAMPLES_PER_MS, SPEECH_RATE_HZ } from "../../audio/loudness.ts";
import { toPcm16 } from "../../audio/pcm.ts";
import { PrecedingSpeech } from "../../audio/preceding-speech.ts";
import type {
  RivaSpeechRecognition,
  SpeechRecognitionAlternative,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../gen/riva/proto/riva_audio_pb.ts";
import type { TimedWord } from "../../text/cues.ts";
import { withClosingMark } from "../../text/joins.ts";
import { speakerName } from "../../text/turns.ts";

/** The audio of one call, so that text comes as the file is read and any length fits in memory. */
const CALL = { shortestMs: 60_000, longestMs: 85_000 };

export interface RecognitionFlags {
  readonly model: string;
  readonly language: string;
  readonly phrase?: string[];
  readonly boost: number;
  readonly verbatim?: boolean;
  readonly punctuation: boolean;
  readonly maskProfanity?: boolean;
  readonly speakers?: boolean;
  readonly maxSpeakers?: number;
}

/** Confidences are mean log-probabilities, as in Riva's API. */
export interface Segment {
  readonly text: string;
  readonly language: string;
  readonly confidence: number;
  readonly words: readonly (TimedWord & { readonly confidence: number })[];
}

export interface Progress {
  /** Those that are new. Each waits for the next, which may correct its last punctuation. */
  readonly segments: readonly Segment[];
  readonly doneMs: number;
  /** The language that the speech is plainly in, where that is not the one asked for. */
  readonly otherLanguage?: string;
}

/** Calls `Recognize` on one part after another, each in the context of the one before it. */
export async function* recogniseRecording(
  client: Pick<Client<typeof RivaSpeechRecognition>, "recognize">,
  blocks: AsyncIterable<Float32Array>,
  flags: RecognitionFlags,
  needsWords: boolean,
): AsyncIterable<Progress> {
  const config = {
    encoding: AudioEncoding.LINEAR_PCM,
    sampleRateHertz: SPEECH_RATE_HZ,
    model: flags.model,
    languageCode: flags.language,
    speechContexts: [{ phrases: flags.phrase, boost: flags.boost }],
    verbatimTranscripts: flags.verbatim,
    enableAutomaticPunctuation: flags.punctuation,
    profanityFilter: flags.maskProfanity,
    enableWordTimeOffsets: needsWords,
    diarizationConfig: {
      enableSpeakerDiarization: flags.speakers,
      maxSpeakerCount: flags.maxSpeakers,
    },
  };
  const preceding = new PrecedingSpeech();
  const segments: Segment[] = [];
  let knownSpeakers: Uint8Array | undefined;
  let doneMs = 0;
  try {
    for await (const { start, samples } of cutAtPauses(blocks, CALL)) {
      const audio = toPcm16(samples);
      const passage = { precedingAudio: preceding.pcm, knownSpeakers };
      const { results } = await client.recognize({ config: { ...config, passage }, audio });
      const withWords = results.filter(({ alternatives }) => alternatives[0].transcript !== "");
      for (const { alternatives, passage } of withWords) {
        if (passage?.joinMark !== undefined)
          segments.push(...rejoined(segments.pop(), passage.joinMark));
        segments.push(toSegment(alternatives[0], start / SAMPLES_PER_MS));
      }
      if (withWords.length > 0) {
        preceding.add(audio);
        knownSpeakers = results.at(-1)?.passage?.speakers;
      }
      doneMs = (start + samples.length) / SAMPLES_PER_MS;
      const otherLanguage = withWords.flatMap(({ alternatives }) =>
        alternatives[0].languageCode.slice(1),
      )[0];
      yield { segments: segments.splice(0, segments.length - 1), doneMs, otherLanguage };
    }
  } catch (fault) {
    yield { segments, doneMs };
    throw fault;
  }
  yield { segments, doneMs };
}

function rejoined(segment: Segment | undefined, mark: string): Segment[] {
  if (!segment) return [];
  const words = segment.words.map((word, index) =>
    index === segment.words.length - 1 ? { ...word, text: withClosingMark(word.text, mark) } : word,
  );
  return [{ ...segment, text: withClosingMark(segment.text, mark), words }];
}

function toSegment(best: SpeechRecognitionAlternative, offsetMs: number): Segment {
  return {
    text: best.transcript.trim(),
    language: best.languageCode[0],
    confidence: best.confidence,
    words: best.words.map(({ word, startTime, endTime, confidence, speakerTag }) => ({
      text: word,
      startMs: Math.round(offsetMs + startTime),
      endMs: Math.round(offsetMs + endTime),
      confidence,
      speaker: speakerTag > 0 ? speakerName(speakerTag) : undefined,
    })),
  };
}
