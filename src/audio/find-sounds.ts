import { FRAME_MS, frameLevels, peakLevel, SILENCE_DB } from "./loudness.ts";
import { SOUND_MARGIN_DB } from "./sound-detector.ts";

export interface TimeSpan {
  readonly startMs: number;
  readonly endMs: number;
}

/** A run of audio that stands above the room. */
export interface Sound extends TimeSpan {
  readonly peakDb: number;
}

/** A level that holds this long is the room's, since speech dips between its syllables. */
const STEADY_FRAMES = 1_000 / FRAME_MS;
/** Unless it is this close to the peak, where it may be a drawn-out vowel. */
const SPEECH_RANGE_DB = 28;
/** In loud noise the margin shrinks to this share of what lies between the room and the peak. */
const MARGIN_SHARE = 0.35;
/** A shorter dip is the closure of a consonant. */
const SHORTEST_PAUSE_MS = 80;

/** The sounds of a whole segment, in order. Unlike a `SoundDetector`, it can look ahead. */
export function findSounds(samples: Float32Array, shortestPauseMs = SHORTEST_PAUSE_MS): Sound[] {
  const levels = smoothed(frameLevels(samples));
  const peakDb = peakLevel(levels);
  const quietestDb = levels.reduce((least, level) => Math.min(least, level), peakDb);
  const loudestRoomDb = Math.max(quietestDb, peakDb - SPEECH_RANGE_DB);
  // One after the other, they level all peaks.
  const steadyLevels = slidingMax(slidingMin(levels));

  const sounds: { startMs: number; endMs: number; peakDb: number }[] = [];
  for (const [frame, levelDb] of levels.entries()) {
    const roomDb = Math.min(steadyLevels[frame], loudestRoomDb);
    const marginDb = Math.min(SOUND_MARGIN_DB, MARGIN_SHARE * (peakDb - roomDb));
    if (levelDb < roomDb + marginDb || levelDb <= SILENCE_DB) continue;
    const [startMs, endMs] = [frame * FRAME_MS, (frame + 1) * FRAME_MS];
    const last = sounds.at(-1);
    if (last && startMs - last.endMs < shortestPauseMs) {
      last.endMs = endMs;
      last.peakDb = Math.max(last.peakDb, levelDb);
    } else sounds.push({ startMs, endMs, peakDb: levelDb });
  }
  return sounds;
}

/** Makes one of the sounds that less than `pauseMs` parts. */
export function mergeSounds(sounds: readonly Sound[], pauseMs: number): Sound[] {
  const merged: Sound[] = [];
  for (const sound of sounds) {
    const last = merged.at(-1);
    if (!last || sound.startMs - last.endMs >= pauseMs) merged.push(sound);
    else {
      const peakDb = Math.max(last.peakDb, sound.peakDb);
      merged[merged.length - 1] = { startMs: last.startMs, endMs: sound.endMs, peakDb };
    }
  }
  return merged;
}

/** How much of a span holds sound. */
export function soundMsIn(sounds: readonly TimeSpan[], { startMs, endMs }: TimeSpan): number {
  return sounds.reduce(
    (sum, sound) =>
      sum + Math.max(0, Math.min(endMs, sound.endMs) - Math.max(startMs, sound.startMs)),
    0,
  );
}

/** The mean of each frame and its two neighbours. */
function smoothed(levels: Float32Array): Float32Array {
  return levels.map(
    (level, frame) => ((levels[frame - 1] ?? level) + level + (levels[frame + 1] ?? level)) / 3,
  );
}

/** The greatest value around each frame, in time that does not grow with the window. */
function slidingMax(levels: Float32Array): Float32Array {
  const reach = STEADY_FRAMES / 2;
  const result = new Float32Array(levels.length);
  /** From `first` on: the frames in the window that are louder than all after them. */
  const peaks: number[] = [];
  let first = 0;
  for (let entering = 0; entering < levels.length + reach; entering++) {
    if (entering < levels.length) {
      while (peaks.length > first && levels[peaks[peaks.length - 1]] <= levels[entering])
        peaks.pop();
      peaks.push(entering);
    }
    const frame = entering - reach;
    if (peaks[first] < frame - reach) first++;
    if (frame >= 0) result[frame] = levels[peaks[first]];
  }
  return result;
}

function slidingMin(levels: Float32Array): Float32Array {
  const negated = (values: Float32Array) => values.map((value) => -value);
  return negated(slidingMax(negated(levels)));
}
