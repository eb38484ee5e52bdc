import type { WhisperConfig } from "../../../../models/catalog/whisper-config.ts";
import type { LoadContext } from "../../model-definition.ts";
import { batchedDecoder } from "./batched-decoder.ts";
import { layerTensorNames } from "./token-tree.ts";
import { Vocabulary } from "./vocabulary.ts";
import { WhisperRecogniser } from "./whisper-recogniser.ts";

export async function loadWhisper(context: LoadContext): Promise<WhisperRecogniser> {
  const { runtime, readJson, readBytes, openGraph, awaitTurn } = context;
  const config = await readJson<WhisperConfig>("config.json");
  const keeping = (prefix: string) => ({ keepOnDevice: layerTensorNames(prefix, config.layers) });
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
}
