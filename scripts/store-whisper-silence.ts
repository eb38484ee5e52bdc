// Writes the stored silence of the catalog's Whispers, which spares their users its computation.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { computeSilence, SENTENCES } from "../models/build/whisper/compute-silence.ts";
import { readCheckpoint } from "../models/build/whisper/read-checkpoint.ts";
import { toSafetensors } from "../models/build/write-safetensors.ts";
import { RECOGNISERS } from "../models/catalog/recognition.ts";
import { defaultCacheFolder } from "../src/server/models/cache-folder.ts";
import { fetchSources } from "../src/server/models/prepare-model.ts";
import { runGraph } from "../src/server/models/run-graph.ts";
import { PACKAGE_ROOT } from "../src/server/package-root.ts";

const sentences = Object.fromEntries(
  Object.entries(SENTENCES).map(([name, path]) => [name, join(PACKAGE_ROOT, path)]),
);
for (const entry of RECOGNISERS.filter(({ sources }) => sources.silence)) {
  const sources = await fetchSources(defaultCacheFolder(), entry, () => {});
  const { checkpoint } = await readCheckpoint(sources);
  const silence = await computeSilence(checkpoint, sentences, runGraph);
  await writeFile(sources.silence, toSafetensors(Object.entries(silence), "F16"));
  console.log(`Wrote ${sources.silence}`);
}
