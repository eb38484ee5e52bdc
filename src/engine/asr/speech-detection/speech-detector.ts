import type { Work } from "../../scheduler.ts";

/** Follows one channel of 16 kHz audio. */
export interface SpeechDetector {
  /** For each 10 ms frame that these samples complete, whether it holds speech. */
  push(samples: Float32Array, work: Work): Promise<boolean[]>;
  /** Lets samples pass unheard, and counts the frames that they complete. For a costly detector. */
  skip?(samples: Float32Array): number;
  close(): void;
}

export type CreateSpeechDetector = () => SpeechDetector;
