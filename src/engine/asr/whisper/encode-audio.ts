import {
  FRAMES_PER_POSITION,
  FULL_WINDOW,
  WINDOW_STEP,
} from "../../../../models/catalog/whisper-config.ts";
import { HOP_SAMPLES, type MelFrames, melFeatures } from "../../../audio/mel.ts";
import type { Tensors } from "../../host.ts";
import type { Graph } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";

export const SAMPLES_PER_POSITION = FRAMES_PER_POSITION * HOP_SAMPLES;
/** Real silence after the audio, for the heads that look at their neighbours. */
const MARGIN_POSITIONS = 24;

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
    mel: { data: melFeatures(mel, frames), dims: [1, frames, mel.bands] },
    positions: { data: Int32Array.from({ length: positions }, (_, i) => i), dims: [positions] },
    window: { data: Int32Array.of(Math.round(positions / WINDOW_STEP)), dims: [] },
  });
}
