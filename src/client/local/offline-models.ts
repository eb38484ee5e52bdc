import { createClient } from "@connectrpc/connect";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { Device } from "../../gen/rivulet/device/v1/device_pb.ts";
import { knownModels, learnCustomModels } from "../known-models.ts";
import { keepWholeApp } from "../offline-app.ts";
import { fitsDevice } from "./fallback-model.ts";
import type { LocalEngine } from "./local-engine.ts";

/** Lists, fetches and deletes the models on this device. */
export function deviceOf(local: LocalEngine) {
  return createClient(Device, local.transport);
}

export async function listDeviceModels(local: LocalEngine, signal?: AbortSignal) {
  const list = await deviceOf(local).listModels({}, { signal });
  learnCustomModels(JSON.parse(list.customModelsJson || "[]"));
  return list;
}

/** The models that dictation on this device takes, and whether it could run with no network. */
export async function findDictationModels(local: LocalEngine, model: string) {
  const list = await listDeviceModels(local);
  const stateOf = (id: string) => list.models.find((stored) => stored.id === id);
  const recogniser = fitsDevice(model) ? model : list.defaultAsrModel;
  const entries = knownModels
    .get()
    .filter(({ id, job }) => id === recogniser || job === "speech-detection");
  return {
    entries,
    isReady: list.hasRuntime && entries.every(({ id }) => stateOf(id)?.runsOffline),
    canFetch: list.siteIsReachable && entries.every(({ id }) => stateOf(id)?.offered),
  };
}

/** Stores models together with all that it takes to run them offline. */
export async function fetchModels(
  local: LocalEngine,
  entries: readonly ModelEntry[],
  signal?: AbortSignal,
): Promise<void> {
  const fetches = entries.map(({ id }) => deviceOf(local).fetchModel({ id }, { signal }));
  // One failure does not end the others, whose files may be enough to run on.
  const stored = Promise.allSettled(fetches).then(() => Promise.all(fetches));
  await Promise.all([keepWholeApp(), stored]);
}
