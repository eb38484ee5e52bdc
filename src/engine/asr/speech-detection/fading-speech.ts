import { FRAME_MS, SILENCE_DB } from "../../../audio/loudness.ts";

/** Less than this is a blip, whose noise must not be drawn out into an utterance. */
const MIN_SPEECH_FRAMES = 120 / FRAME_MS;
const MAX_FADING_FRAMES = 500 / FRAME_MS;
const RANGE_BELOW_SPEECH_DB = 30;
const MARGIN_ABOVE_ROOM_DB = 12;
/** The speech's level sinks, and the room's rises, until a frame corrects it. */
const SPEECH_SINKS_DB = 0.02;
const ROOM_RISES_DB = 0.03;
/** The share of each frame in the level from which the room's is taken. */
const SMOOTHING = 0.4;

/**
 * RNNoise drops hisses and weak last syllables, which would make a short pause look like the end of
 * an utterance. For a while after speech, this counts any sound that stands out from the room too.
 */
export class FadingSpeech {
  #speechDb = SILENCE_DB;
  #smoothedDb = 0;
  #roomDb = 0;
  #speechFrames = 0;
  #framesSince = 0;

  /** Takes the detector's verdict on a frame and the frame's level, and gives the verdict to use. */
  push(isSpeech: boolean, levelDb: number): boolean {
    this.#smoothedDb += SMOOTHING * (levelDb - this.#smoothedDb);
    this.#roomDb = Math.min(this.#roomDb + ROOM_RISES_DB, this.#smoothedDb);
    if (isSpeech) {
      this.#speechDb = Math.max(this.#speechDb - SPEECH_SINKS_DB, levelDb);
      this.#speechFrames++;
      this.#framesSince = 0;
      return true;
    }
    if (++this.#framesSince > MAX_FADING_FRAMES) this.#speechFrames = 0;
    return (
      this.#speechFrames >= MIN_SPEECH_FRAMES &&
      levelDb > this.#speechDb - RANGE_BELOW_SPEECH_DB &&
      levelDb > this.#roomDb + MARGIN_ABOVE_ROOM_DB
    );
  }
}
