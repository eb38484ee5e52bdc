import type { Work } from "../scheduler.ts";

/** The rate of all audio that reaches a recognition model. */
export const SAMPLE_RATE_HZ = 16_000;

/** A loaded recognition model. */
export interface Recogniser {
  /** False where the text has no marks or capitals of its own. */
  readonly punctuates: boolean;
  /** Does once what all utterances of a call share, such as indexing its phrases. */
  prepare(options: RecognitionOptions): Transcribe;
}

export interface RecognitionOptions {
  /** A Whisper language code such as "en", or undefined to detect the language. */
  readonly language: string | undefined;
  /** 1 costs no beam search. */
  readonly alternatives: number;
  readonly phrases: readonly BoostedPhrase[];
  readonly wordTimes: boolean;
  /** Prefer numbers as words, where the model could also write digits. */
  readonly verbatim: boolean;
}

export interface BoostedPhrase {
  readonly text: string;
  /** Riva's scale: 0 to 20 is useful, 100 must do no harm, and a negative value suppresses. */
  readonly boost: number;
}

/** Transcribes one utterance of at most 30 s. */
export type Transcribe = (samples: Float32Array, pass: Pass) => Promise<Transcript>;

export interface Pass {
  readonly work: Work;
  /** An interim pass needs only the best hypothesis's text, and should be quick about it. */
  readonly isFinal: boolean;
  /** The last result for a shorter stretch of the same utterance. */
  readonly draft?: Transcript;
}

export interface Transcript {
  readonly language: string;
  /** Distinct, and best first. Empty when the audio holds no speech. */
  readonly hypotheses: readonly Hypothesis[];
  /** The best hypothesis in the model's own tokens, for a later pass to verify. */
  readonly tokens?: readonly number[];
  /** False where the model is sure that it heard speech, which spares asking a speech detector. */
  readonly isDoubtful?: boolean;
}

export interface Hypothesis {
  readonly words: readonly Word[];
  /** The mean over its tokens. */
  readonly logProbability: number;
}

export interface Word {
  /** With its marks, and with the space before it in languages that write one. */
  readonly text: string;
  readonly logProbability: number;
  /** From the start of the utterance. Both are 0 unless word times were asked for. */
  readonly startMs: number;
  readonly endMs: number;
}
