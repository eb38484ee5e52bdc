import { readSafetensors, type Weights } from "../safetensors.ts";

const FROZEN = "embeddings.word_embeddings.weight";

/** The published encoder with what training changed, in the form that `models/train` writes. */
export function readTrainedWeights(publishedPath: string, changesPath: string): Weights {
  const published = readSafetensors(publishedPath);
  const changes = readSafetensors(changesPath);
  return (name) => {
    if (name.startsWith("heads.")) return changes(name);
    const { data, dims } = published(name);
    if (name === FROZEN) return { data, dims };
    const change = changes(name).data;
    const rowScales = dims.length === 2 ? changes(`${name}.scales`).data : Float32Array.of(1);
    const rowLength = data.length / rowScales.length;
    for (let i = 0; i < data.length; i++) {
      data[i] += change[i] * rowScales[Math.floor(i / rowLength)];
    }
    return { data, dims };
  };
}
