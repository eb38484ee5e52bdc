import { readFile } from "node:fs/promises";
import { WAV2VEC2 } from "../../catalog/wav2vec2.ts";
import type { FamilyBuild } from "../family-build.ts";
import type { Recipe } from "../recipe.ts";
import { readSafetensors } from "../safetensors.ts";
import { featureGraph } from "./feature-graph.ts";
import { stageGraph } from "./stage-graph.ts";

const recipe: Recipe = async (sources, format) => {
  const weights = readSafetensors(sources.weights);
  const files: Record<string, Uint8Array> = {
    "vocabulary.json": await readFile(sources.vocabulary),
    "features.onnx": featureGraph(weights, format),
  };
  for (let stage = 0; stage < WAV2VEC2.stages; stage++) {
    files[`stage-${stage}.onnx`] = stageGraph(weights, format, stage);
  }
  return files;
};

export const family: FamilyBuild = { recipe };
