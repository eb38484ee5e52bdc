import { joinBytes } from "./join.ts";
import { FRAME_MS, frameLevels, peakLevel, SAMPLES_PER_MS } from "./loudness.ts";
import { fromPcm16 } from "./pcm.ts";

const BYTES_PER_MS = 2 * SAMPLES_PER_MS;
/** A little more than a recogniser takes as context, so that it can begin at a pause. */
const KEPT_MS = 5_000;
/** What is this far below the loudest speech is the pause after it. */
const SPEECH_RANGE_DB = 35;
const KEPT_PAUSE_MS = 300;

/** The last seconds of speech in one call, as 16-bit audio, which are the next call's context. */
export class PrecedingSpeech {
  constructor(public pcm: Uint8Array = new Uint8Array(0)) {}

  /** Takes audio in which words were found. */
  add(pcm: Uint8Array): void {
    const levels = frameLevels(fromPcm16(pcm));
    const quietestDb = peakLevel(levels) - SPEECH_RANGE_DB;
    const speechEndMs = levels.findLastIndex((level) => level > quietestDb) * FRAME_MS;
    const speech = pcm.subarray(0, (speechEndMs + KEPT_PAUSE_MS) * BYTES_PER_MS);
    this.pcm = joinBytes([this.pcm, speech]).slice(-KEPT_MS * BYTES_PER_MS);
  }
}
