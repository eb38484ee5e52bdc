import type { TimeSpan } from "../../audio/find-sounds.ts";
import type { Passage } from "./passage/passage.ts";
import type { Transcript } from "./recogniser.ts";
import type { Cluster } from "./speakers/clusters.ts";
import type { CreateSpeechDetector } from "./speech-detection/speech-detector.ts";

/** Cuts one channel of 16 kHz audio into segments for its passage. Each method waits while the model is behind. */
export interface ChannelRecogniser {
  push(samples: Float32Array): Promise<void>;
  /** Settles all the audio so far. More may follow. */
  flush(): Promise<void>;
  close(): void;
}

export interface ChannelContext {
  readonly passage: Passage;
  readonly createDetector: CreateSpeechDetector;
  readonly signal: AbortSignal;
  emit(result: ChannelResult): void;
  /** Reports a failure of work that no method is waiting for. */
  fail(error: unknown): void;
}

/** Positions are samples since the start of the stream. */
export type ChannelResult = Interim | Final | Silence;

interface Interim {
  readonly kind: "interim";
  readonly transcript: Transcript;
  readonly end: number;
  readonly stability: number;
  /** The last final `isOpen`. */
  readonly followsOpen: boolean;
}

/** Settles the audio before `end`. It has no words where it only reports or closes a sentence. */
export interface Final {
  readonly kind: "final";
  readonly transcript: Transcript;
  /** The position from which its times count. */
  readonly start: number;
  readonly end: number;
  /** The punctuation that is to end the last final. Unset if that stands as it went out. */
  readonly joinMark?: string;
  /** It seems unfinished, and has no closing mark. */
  readonly isOpen: boolean;
  /** What sounded like speech and has no words. */
  readonly unrecognised: readonly TimeSpan[];
  /** The last final ended in a string of digits, which this one may go on with. */
  readonly followsDigits?: boolean;
  /** With diarization: the voices of the call so far, in the order of their tags. */
  readonly speakers?: readonly Cluster[];
}

/** Settles audio that held no speech. */
interface Silence {
  readonly kind: "silence";
  readonly end: number;
}
