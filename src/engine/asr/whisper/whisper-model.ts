import type { WhisperConfig } from "../../../../models/catalog/whisper-config.ts";
import type { ModelDefinition } from "../../model-definition.ts";
import { matchesProbe } from "./known-answer.ts";
import { layerTensorNames } from "./token-tree.ts";
import { Vocabulary } from "./vocabulary.ts";
import { WhisperRecogniser } from "./whisper-recogniser.ts";

export function whisperModel(id: string): ModelDefinition<WhisperRecogniser> {
  return {
    id,
    async load({ runtime, readJson, readBytes, openGraph }) {
      const config = await readJson<WhisperConfig>("config.json");
      const keeping = (prefix: string) => ({
        keepOnDevice: layerTensorNames(prefix, config.layers),
      });
      return new WhisperRecogniser({
        config,
        readsAreSlow: runtime === "webgpu",
        vocabulary: new Vocabulary(await readBytes("vocabulary.bin")),
        // The larger graph first, while there is least else in memory.
        decoder: await openGraph("decoder.onnx", keeping("present")),
        encoder: await openGraph("encoder.onnx", keeping("audio")),
      });
    },
    givesKnownAnswer: ({ parts }, work) => matchesProbe(id, parts, work),
  };
}
