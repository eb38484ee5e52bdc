import type { ModelEntry } from "../../../../models/catalog/model-entry.ts";
import {
  probeFeatures,
  SPEAKER_TOOLKITS,
  type SpeakerConfig,
} from "../../../../models/catalog/speakers.ts";
import { FILTERBANK_BANDS, kaldiFilterbank } from "../../../audio/kaldi-filterbank.ts";
import type { Tensor } from "../../host.ts";
import type { ModelDefinition } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { dot, normalise } from "../../vectors.ts";

/** A GPU rounds in its own way, but gets far closer than this. */
const SELF_TEST_SIMILARITY = 0.99;

export interface SpeakerModel {
  /** The length of an embedding. */
  readonly size: number;
  /** A unit vector that stands for the voice in these samples. */
  embed(samples: Float32Array, work: Work): Promise<Float32Array>;
  passesSelfTest(work: Work): Promise<boolean>;
}

export function speakerModel(entry: ModelEntry): ModelDefinition<SpeakerModel> {
  return {
    id: entry.id,
    entry,
    async load({ readJson, openGraph }) {
      const { toolkit, probeEmbedding } = await readJson<SpeakerConfig>("config.json");
      const graph = await openGraph("model.onnx");
      const filterbank = kaldiFilterbank(SPEAKER_TOOLKITS[toolkit]);
      const run = async (features: Tensor, work: Work) => {
        const outputs = await graph.run(work, { [SPEAKER_TOOLKITS[toolkit].input]: features });
        return normalise(Float32Array.from(Object.values(outputs)[0].data as Float32Array));
      };
      return {
        size: probeEmbedding.length,
        embed: (samples, work) => run(withoutBandMeans(filterbank(samples)), work),
        async passesSelfTest(work) {
          const expected = normalise(Float32Array.from(probeEmbedding));
          return dot(await run(probeFeatures(), work), 0, expected) > SELF_TEST_SIMILARITY;
        },
      };
    },
    givesKnownAnswer: (model, work) => model.passesSelfTest(work),
  };
}

/** That takes out the microphone's colour and the loudness. */
function withoutBandMeans(features: Float32Array): Tensor {
  const frames = features.length / FILTERBANK_BANDS;
  const means = new Float64Array(FILTERBANK_BANDS);
  for (let i = 0; i < features.length; i++) means[i % FILTERBANK_BANDS] += features[i] / frames;
  return {
    data: features.map((value, i) => value - means[i % FILTERBANK_BANDS]),
    dims: [1, frames, FILTERBANK_BANDS],
  };
}
