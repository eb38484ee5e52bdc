import type { Transcribe, Transcript } from "./recogniser.ts";
import type { CreateSpeechDetector } from "./speech-detection/speech-detector.ts";

/** Turns one channel of 16 kHz audio into results. Each method waits while the model is behind. */
export interface ChannelRecogniser {
  push(samples: Float32Array): Promise<void>;
  /** Settles all the audio so far. More may follow. */
  flush(): Promise<void>;
  close(): void;
}

export interface ChannelContext {
  readonly transcribe: Transcribe;
  readonly createDetector: CreateSpeechDetector;
  readonly signal: AbortSignal;
  emit(result: ChannelResult): void;
  /** Reports a failure of work that no method is waiting for. */
  fail(error: unknown): void;
}

/** Positions are samples since the start of the stream. */
export type ChannelResult =
  | { kind: "interim"; transcript: Transcript; start: number; end: number; stability: number }
  /** Settles the audio before `end`. */
  | { kind: "final"; transcript: Transcript; start: number; end: number }
  /** Settles audio that held no words. */
  | { kind: "silence"; end: number };

export function settledResult(transcript: Transcript, start: number, end: number): ChannelResult {
  return transcript.hypotheses.length > 0
    ? { kind: "final", transcript, start, end }
    : { kind: "silence", end };
}
