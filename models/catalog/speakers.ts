import { AS_EXPORTED, type ModelEntry } from "./model-entry.ts";
import { pinned } from "./repositories.ts";

/** The default model that tells voices apart. */
export const CAMPPLUS: ModelEntry = {
  id: "campplus",
  title: "CAM++ (speakers)",
  job: "diarization",
  licence: "Apache-2.0",
  recipe: "speakers",
  revision: 1,
  sources: {
    graph: {
      ...pinned("csukuangfj/speaker-embedding-models"),
      path: "3dspeaker_speech_campplus_sv_zh_en_16k-common_advanced.onnx",
      bytes: 28_281_164,
      sha256: "aa3cfc16963a10586a9393f5035d6d6b57e98d358b347f80c2a30bf4f00ceba2",
    },
  },
  formats: AS_EXPORTED,
  approximateBytes: 28e6,
};

/** Each toolkit names its graphs' input in its own way, and trains on its own features. */
export const SPEAKER_TOOLKITS = {
  "3D-Speaker": { input: "x", window: "povey", fullScale: 1 },
  WeSpeaker: { input: "feats", window: "hamming", fullScale: 32_768 },
} as const;

/** `config.json` of a built speaker model. */
export interface SpeakerConfig {
  readonly toolkit: keyof typeof SPEAKER_TOOLKITS;
  /** What the CPU made of `probeFeatures`. */
  readonly probeEmbedding: readonly number[];
}

/** A fixed input for the self-test, as [1, frames, bands]. */
export function probeFeatures() {
  const dims = [1, 148, 80];
  const data = Float32Array.from({ length: dims[1] * dims[2] }, (_, i) => 2 * Math.sin(0.37 * i));
  return { data, dims };
}
