import { stat } from "node:fs/promises";
import { parse, resolve } from "node:path";
import { speakerToolkitOf } from "../../../../models/build/speakers.ts";
import type { ModelEntry } from "../../../../models/catalog/model-entry.ts";
import { CAMPPLUS } from "../../../../models/catalog/speakers.ts";
import { fingerprintOf } from "./fingerprint.ts";

/** The entry for a speaker embedding graph that the operator has brought. */
export async function customSpeakerModel(file: string, cache: string): Promise<ModelEntry> {
  const path = resolve(file);
  await speakerToolkitOf(path);
  return {
    ...CAMPPLUS,
    id: "custom-speakers",
    title: `${parse(path).name} (speakers)`,
    licence: "Its own",
    fingerprint: await fingerprintOf({ graph: path }, cache),
    sources: { graph: { local: path } },
    approximateBytes: (await stat(path)).size,
  };
}
