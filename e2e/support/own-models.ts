import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { RecogniserEntry } from "../../models/catalog/recogniser-entry.ts";
import { decodeAudio } from "../../src/audio/decode-audio.ts";
import { defaultCacheFolder } from "../../src/server/models/cache-folder.ts";
import { customModel } from "../../src/server/models/custom/custom-model.ts";
import { localFolder } from "../../src/server/models/custom/local-folder.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";

/** What the small reference models have learnt. */
export const LEARNT = [
  "Please open the window.",
  "We walked along the river until it got dark.",
  "Is that right?",
];

export const learntPath = (index: number) =>
  join(PACKAGE_ROOT, `models/trained/whisper-silence/sentence-${index + 1}.flac`);

export async function learntSpeech(index: number): Promise<Float32Array> {
  return (await decodeAudio(await readFile(learntPath(index)))).channels[0];
}

/** A small model as NeMo exported it. */
export const nemoFolder = (name: string) => join(PACKAGE_ROOT, "models/reference/nemo", name);

export async function entryOf(folder: string): Promise<RecogniserEntry> {
  return customModel(await localFolder(folder), defaultCacheFolder());
}
