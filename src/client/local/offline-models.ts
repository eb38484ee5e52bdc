import { createClient } from "@connectrpc/connect";
import { CATALOG, findModel } from "../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { Device } from "../../gen/rivulet/device/v1/device_pb.ts";
import { keepWholeApp } from "../offline-app.ts";
import type { LocalEngine } from "./local-engine.ts";

/** Lists, fetches and deletes the models on this device. */
export function deviceOf(local: LocalEngine) {
  return createClient(Device, local.transport);
}

/** The models that dictation on this device would still have to download. */
export async function missingForDictation(
  local: LocalEngine,
  model: string,
): Promise<ModelEntry[]> {
  const { models, defaultAsrModel } = await deviceOf(local).listModels({});
  const recogniser = findModel(model)?.id ?? defaultAsrModel;
  return CATALOG.filter(({ id, job }) => id === recogniser || job === "speech-detection").filter(
    (entry) => models.some(({ id, ready, offered }) => id === entry.id && offered && !ready),
  );
}

/** Stores models together with all that it takes to run them offline. */
export async function fetchModels(
  local: LocalEngine,
  entries: readonly ModelEntry[],
  signal?: AbortSignal,
): Promise<void> {
  // Otherwise a browser that is short of space may drop them without a word.
  void navigator.storage?.persist?.();
  await Promise.all([
    keepWholeApp(),
    ...entries.map(({ id }) => deviceOf(local).fetchModel({ id }, { signal })),
  ]);
}
