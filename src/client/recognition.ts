import { create } from "@bufbuild/protobuf";
import {
  type RecognitionConfig,
  RecognitionConfigSchema,
  type SpeechRecognitionAlternative,
} from "../gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../gen/riva/proto/riva_audio_pb.ts";

/** The rate of all audio that goes into recognition here, and of the audio that comes with finals. */
export const RECOGNITION_RATE_HZ = 16_000;
export const SAMPLES_PER_MS = RECOGNITION_RATE_HZ / 1000;
export const BYTES_PER_SAMPLE = 2;

export interface RecognitionOptions {
  /** BCP-47. The default is "en-US". */
  readonly languageCode?: string;
  /** The default is the model of the settings or of `?model=`, and else the backend's own. */
  readonly model?: string;
  readonly phrases?: readonly { readonly text: string; readonly boost: number }[];
  /** The default is 1. */
  readonly alternatives?: number;
  readonly wordTimes?: boolean;
  /** On by default. */
  readonly punctuation?: boolean;
  /** Numbers as they were spoken, not as digits. */
  readonly verbatim?: boolean;
  readonly profanityFilter?: boolean;
}

/** A final result. All times count from the start of the dictation or the recording. */
export interface Utterance {
  /** The best alternative's text: trimmed, and never empty. */
  readonly text: string;
  /** Best first. */
  readonly alternatives: readonly Alternative[];
  /** The stretch of audio that it settles, with some silence on either side of the words. */
  readonly startMs: number;
  readonly endMs: number;
}

export interface Alternative {
  readonly text: string;
  /** As Riva gives it: about a natural-log probability, and 0 where unknown. */
  readonly confidence: number;
  /** Empty unless `wordTimes` was asked for; usually only the best alternative has them. */
  readonly words: readonly TimedWord[];
}

interface TimedWord {
  readonly text: string;
  readonly startMs: number;
  readonly endMs: number;
  readonly confidence: number;
}

export function toRecognitionConfig(options: RecognitionOptions): RecognitionConfig {
  return create(RecognitionConfigSchema, {
    encoding: AudioEncoding.LINEAR_PCM,
    sampleRateHertz: RECOGNITION_RATE_HZ,
    audioChannelCount: 1,
    languageCode: options.languageCode ?? "en-US",
    model: options.model,
    maxAlternatives: options.alternatives ?? 1,
    speechContexts: options.phrases?.map(({ text, boost }) => ({ phrases: [text], boost })),
    enableWordTimeOffsets: options.wordTimes,
    enableAutomaticPunctuation: options.punctuation ?? true,
    verbatimTranscripts: options.verbatim,
    profanityFilter: options.profanityFilter,
  });
}

/** Empty when the best alternative has no words. */
export function toAlternatives(sent: readonly SpeechRecognitionAlternative[]): Alternative[] {
  if (!sent[0]?.transcript.trim()) return [];
  return sent.map(({ transcript, confidence, words }) => ({
    text: transcript.trim(),
    confidence,
    words: words.map((word) => ({
      text: word.word,
      startMs: word.startTime,
      endMs: word.endTime,
      confidence: word.confidence,
    })),
  }));
}

export function shiftTimes(alternatives: readonly Alternative[], bySamples: number): Alternative[] {
  const ms = Math.round(bySamples / SAMPLES_PER_MS);
  return alternatives.map((alternative) => ({
    ...alternative,
    words: alternative.words.map((word) => ({
      ...word,
      startMs: word.startMs + ms,
      endMs: word.endMs + ms,
    })),
  }));
}

export function toUtterance(
  alternatives: readonly Alternative[],
  startSample: number,
  endSample: number,
): Utterance {
  return {
    text: alternatives[0].text,
    alternatives,
    startMs: startSample / SAMPLES_PER_MS,
    endMs: endSample / SAMPLES_PER_MS,
  };
}
