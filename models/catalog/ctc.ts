import { type ModelEntry, QUANTISED } from "./model-entry.ts";
import { pinned } from "./repositories.ts";

const repository = pinned("facebook/wav2vec2-base-960h");

export const CTC_MODEL: ModelEntry = {
  id: "wav2vec2-base",
  title: "wav2vec 2.0 base (English)",
  job: "recognition",
  licence: "Apache-2.0",
  recipe: "wav2vec2",
  revision: 1,
  sources: {
    weights: {
      ...repository,
      path: "model.safetensors",
      bytes: 377_607_901,
      sha256: "8aa76ab2243c81747a1f832954586bc566090c83a0ac167df6f31f0fa917d74a",
    },
    vocabulary: {
      ...repository,
      path: "vocab.json",
      bytes: 291,
      sha256: "19727f8944fe6459fc3f240ae2c198395b740f6a029bd23e06656266b83bcf64",
    },
  },
  formats: QUANTISED,
  approximateBytes: 124e6,
};

/** What the recipe and the engine must agree on. */
export const WAV2VEC2 = {
  /** The first convolution, whose output is normalised over the whole utterance. */
  firstKernel: 10,
  firstStride: 5,
  /** All seven convolutions together: one frame every 20 ms, which sees 25 ms. */
  hopSamples: 320,
  frameSamples: 400,
  width: 768,
  /** The transformer is cut into graphs, so that no single run holds up live speech for long. */
  stages: 4,
} as const;
