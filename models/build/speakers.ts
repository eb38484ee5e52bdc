import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { FILTERBANK_BANDS } from "../../src/audio/kaldi-filterbank.ts";
import { probeFeatures, SPEAKER_TOOLKITS, type SpeakerConfig } from "../catalog/speakers.ts";
import { ExportedGraph } from "./exported-graph.ts";
import { ModelFault } from "./model-fault.ts";
import type { Recipe } from "./recipe.ts";

/** Which toolkit a speaker embedding graph comes from. Any other graph is refused. */
export async function speakerToolkitOf(path: string): Promise<SpeakerConfig["toolkit"]> {
  const graph = await ExportedGraph.read(path, basename(path));
  const { fileName, inputNames, dataFiles } = graph;
  const toolkits = Object.keys(SPEAKER_TOOLKITS) as SpeakerConfig["toolkit"][];
  const toolkit = toolkits.find((name) => inputNames.join() === SPEAKER_TOOLKITS[name].input);
  if (!toolkit) {
    throw new ModelFault(
      `${fileName} takes ${inputNames.join(", ")}. A 3D-Speaker graph takes x, and a WeSpeaker graph feats.`,
    );
  }
  const [, frames, bands = FILTERBANK_BANDS, ...more] = graph.dimsOf(inputNames[0]);
  if (frames !== undefined || bands !== FILTERBANK_BANDS || more.length > 0) {
    throw new ModelFault(
      `${fileName} must take any number of frames of ${FILTERBANK_BANDS} bands.`,
    );
  }
  if (dataFiles.length > 0) {
    throw new ModelFault(`${fileName} has its weights in ${dataFiles[0]}. Save it as one file.`);
  }
  return toolkit;
}

export const buildSpeakerModel: Recipe = async ({ graph }, _format, run) => {
  const toolkit = await speakerToolkitOf(graph);
  const [outputs] = await run(await readFile(graph), [
    { [SPEAKER_TOOLKITS[toolkit].input]: probeFeatures() },
  ]);
  const probeEmbedding = [...Object.values(outputs)[0].data];
  const config: SpeakerConfig = { toolkit, probeEmbedding };
  return {
    "model.onnx": { copyOf: graph },
    "config.json": new TextEncoder().encode(JSON.stringify(config)),
  };
};
