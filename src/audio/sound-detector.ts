import { joinSamples } from "./join.ts";
import { FRAME_MS, FRAME_SAMPLES, levelOf } from "./loudness.ts";

/** About ten steps of 16-bit audio. */
const QUIETEST_SOUND_DB = -70;
/** Room noise strays a few dB from its own lowest level, and a whisper stands over 15 above it. */
export const SOUND_MARGIN_DB = 10;
/** Speech dips to the room's own level at least once in this time. */
const ROOM_FRAMES = 3_000 / FRAME_MS;
/** A stream may open in the middle of a word, so until this has passed the room is taken as quiet. */
const OPENING_FRAMES = 500 / FRAME_MS;
const QUIET_ROOM_DB = -55;
/** The share of each frame in the level from which the room's is taken. */
const SMOOTHING = 0.4;

/** 10 ms of a stream. Positions count samples from the stream's start. */
export interface Frame {
  readonly start: number;
  readonly end: number;
  readonly levelDb: number;
  /** It stands out from the room, whether it is speech or not. */
  readonly isSound: boolean;
}

/** Follows the level of a stream's room, and finds what stands above it. */
export class SoundDetector {
  readonly #recentDb = new Float32Array(ROOM_FRAMES);
  #smoothedDb: number | undefined;
  #rest: Float32Array = new Float32Array(0);
  #frames = 0;

  /** Each frame that these samples complete. */
  push(samples: Float32Array): Frame[] {
    const frames: Frame[] = [];
    let rest: Float32Array = joinSamples([this.#rest, samples]);
    for (; rest.length >= FRAME_SAMPLES; rest = rest.subarray(FRAME_SAMPLES)) {
      frames.push(this.#next(levelOf(rest.subarray(0, FRAME_SAMPLES))));
    }
    this.#rest = rest;
    return frames;
  }

  #next(levelDb: number): Frame {
    const index = this.#frames++;
    this.#smoothedDb ??= levelDb;
    this.#smoothedDb += SMOOTHING * (levelDb - this.#smoothedDb);
    this.#recentDb[index % ROOM_FRAMES] = this.#smoothedDb;
    let roomDb = index < OPENING_FRAMES ? QUIET_ROOM_DB : 0;
    for (const recentDb of this.#recentDb) if (recentDb < roomDb) roomDb = recentDb;
    const start = index * FRAME_SAMPLES;
    const isSound = levelDb > Math.max(QUIETEST_SOUND_DB, roomDb + SOUND_MARGIN_DB);
    return { start, end: start + FRAME_SAMPLES, levelDb, isSound };
  }
}
