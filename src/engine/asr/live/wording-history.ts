import type { Transcript } from "../recogniser.ts";

/** Riva's clients read a stability of exactly 1 as the end of the utterance, and 0 as unset. */
const STABILITY = { least: 0.1, most: 0.9 };

/** Compares each interim result of an utterance with the one before it. */
export class WordingHistory {
  #words: string[] | undefined;
  #stability = STABILITY.least;
  #unchangedSince = 0;

  /** Grows with the share of the words that the previous result also began with. */
  get stability(): number {
    return this.#stability;
  }

  /** The end of the audio in the first pass that gave the present words. */
  get unchangedSince(): number {
    return this.#unchangedSince;
  }

  add(transcript: Transcript, end: number): void {
    const words = (transcript.hypotheses[0]?.words ?? []).map(({ text }) =>
      text.toLowerCase().replace(/[\p{P}\s]/gu, ""),
    );
    const previous = this.#words;
    const firstChange = words.findIndex((word, i) => word !== previous?.[i]);
    const keptShare = firstChange < 0 ? 1 : firstChange / words.length;
    this.#stability = STABILITY.least + (STABILITY.most - STABILITY.least) * keptShare;
    if (firstChange >= 0 || words.length !== previous?.length) this.#unchangedSince = end;
    this.#words = words;
  }
}
