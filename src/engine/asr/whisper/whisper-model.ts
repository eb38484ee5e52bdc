import type { WhisperConfig } from "../../../../models/catalog/whisper-config.ts";
import type { ModelDefinition } from "../../model-definition.ts";
import { batchedDecoder } from "./batched-decoder.ts";
import { matchesProbe } from "./known-answer.ts";
import { layerTensorNames } from "./token-tree.ts";
import { Vocabulary } from "./vocabulary.ts";
import { WhisperRecogniser } from "./whisper-recogniser.ts";

export function whisperModel(id: string): ModelDefinition<WhisperRecogniser> {
  return {
    id,
    async load({ runtime, readJson, readBytes, openGraph, awaitTurn }) {
      const config = await readJson<WhisperConfig>("config.json");
      const keeping = (prefix: string) => ({
        keepOnDevice: layerTensorNames(prefix, config.layers),
      });
      // The larger graph first, while there is least else in memory.
      const decoder = await openGraph("decoder.onnx", keeping("present"));
      const isOnGpu = runtime === "webgpu";
      return new WhisperRecogniser({
        config,
        readsAreSlow: isOnGpu,
        vocabulary: new Vocabulary(await readBytes("vocabulary.bin")),
        // Tensors that stay on a GPU cannot be stacked here.
        decoder: isOnGpu ? decoder : batchedDecoder(decoder, awaitTurn),
        encoder: await openGraph("encoder.onnx", keeping("audio")),
      });
    },
    givesKnownAnswer: ({ parts }, work) => matchesProbe(id, parts, work),
  };
}
