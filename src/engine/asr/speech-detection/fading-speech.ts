import { FRAME_MS, SILENCE_DB } from "../../../audio/loudness.ts";
import type { Frame } from "../../../audio/sound-detector.ts";

/** Less than this is a blip, whose noise must not be drawn out into an utterance. */
const MIN_SPEECH_FRAMES = 120 / FRAME_MS;
/** How long after the voice a sound still counts, and how far below the voice it may be. */
const FADING = { frames: 500 / FRAME_MS, rangeDb: 30 };
/** The same for a creak or a whisper, which is nearly as loud as the voice and goes on for longer. */
const UNVOICED = { frames: 2_000 / FRAME_MS, rangeDb: 12 };
/** The voice's level sinks until a frame corrects it. */
const SPEECH_SINKS_DB = 0.02;

/**
 * A speech detector drops hisses and weak last syllables, which would make a short pause look like
 * the end of an utterance. For a while after speech, this counts other sound too.
 */
export class FadingSpeech {
  #speechDb = SILENCE_DB;
  #speechFrames = 0;
  #framesSince = 0;

  /** Takes the detector's verdict on a frame, and gives the verdict to use. */
  push(isSpeech: boolean, { levelDb, isSound }: Pick<Frame, "levelDb" | "isSound">): boolean {
    if (isSpeech) {
      if (this.#framesSince > FADING.frames && this.#speechFrames < MIN_SPEECH_FRAMES)
        this.#speechFrames = 0;
      this.#speechDb = Math.max(this.#speechDb - SPEECH_SINKS_DB, levelDb);
      this.#speechFrames++;
      this.#framesSince = 0;
      return true;
    }
    if (++this.#framesSince > UNVOICED.frames) this.#speechFrames = 0;
    const { rangeDb } = this.#framesSince <= FADING.frames ? FADING : UNVOICED;
    return isSound && this.#speechFrames >= MIN_SPEECH_FRAMES && levelDb > this.#speechDb - rangeDb;
  }
}
