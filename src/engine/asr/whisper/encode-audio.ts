import { HOP_SAMPLES, MEL_BANDS, type MelFrames, melFeatures } from "../../../audio/mel.ts";
import type { Tensors } from "../../host.ts";
import type { Graph } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";

/** The encoder's second convolution has stride 2. */
const FRAMES_PER_POSITION = 2;
export const SAMPLES_PER_POSITION = FRAMES_PER_POSITION * HOP_SAMPLES;
/** The 30 s that Whisper was trained on. */
export const FULL_WINDOW = 1500;
/** Real silence after the audio, for the heads that look at their neighbours. */
const MARGIN_POSITIONS = 24;
/** The stored silence has counts for windows of every multiple of this. */
const WINDOW_STEP = 50;

/** The positions to encode. Stored keys and values stand in for the rest of the 30 s. */
export function shortWindow(sampleCount: number): number {
  return Math.min(FULL_WINDOW, Math.ceil(sampleCount / SAMPLES_PER_POSITION) + MARGIN_POSITIONS);
}

/** Gives the decoder's cross-attention keys and values, for a `TokenTree` to own. */
export function encodeAudio(
  encoder: Graph,
  mel: MelFrames,
  positions: number,
  work: Work,
): Promise<Tensors> {
  const frames = positions * FRAMES_PER_POSITION;
  return encoder.run(work, {
    mel: { data: melFeatures(mel, frames), dims: [1, frames, MEL_BANDS] },
    positions: { data: Int32Array.from({ length: positions }, (_, i) => i), dims: [positions] },
    window: { data: Int32Array.of(Math.round(positions / WINDOW_STEP)), dims: [] },
  });
}
