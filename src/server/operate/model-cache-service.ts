import { Code, ConnectError, type ServiceImpl } from "@connectrpc/connect";
import { CATALOG, findModel } from "../../../models/catalog/catalog.ts";
import { type HubFile, hubFiles, type ModelEntry } from "../../../models/catalog/model-entry.ts";
import { type ModelCache, ModelState } from "../../gen/rivulet/models/v1/model_cache_pb.ts";
import { invalidArgument } from "../../services/status-errors.ts";
import { type Device, formatFor } from "../inference/devices.ts";
import { cachedBytes } from "../models/cache-folder.ts";
import type { ModelStore } from "../models/model-store.ts";

/** Tells pages what the server would have to download for a call, and how far it has come. */
export function modelCacheService(
  store: ModelStore,
  device: Device,
): ServiceImpl<typeof ModelCache> {
  async function stateOf(entry: ModelEntry): Promise<ModelState> {
    // Jobs of all formats fetch the same files.
    const job = store.preparing.find(({ id }) => id === entry.id);
    if (await store.has(entry, formatFor(device, entry))) return ModelState.READY;
    if (job) return job.phase === "building" ? ModelState.BUILDING : ModelState.FETCHING;
    return ModelState.ABSENT;
  }

  const describeSource = async (file: HubFile) => ({
    sha256: file.sha256,
    totalBytes: file.bytes,
    loadedBytes: await cachedBytes(store.folder, file),
  });

  const describeModel = async (entry: ModelEntry) => ({
    id: entry.id,
    state: await stateOf(entry),
    sources: await Promise.all(hubFiles(entry).map(describeSource)),
  });

  async function fetchModel(entry: ModelEntry) {
    await store.poll(entry, formatFor(device, entry)).catch((error: Error) => {
      throw new ConnectError(error.message, Code.Unavailable);
    });
    return describeModel(entry);
  }

  return {
    getModelStatus: async () => ({ models: await Promise.all(CATALOG.map(describeModel)) }),
    fetchModels: async ({ ids }) => ({
      models: await Promise.all([...new Set(ids)].map(entryOf).map(fetchModel)),
    }),
  };
}

function entryOf(id: string): ModelEntry {
  const entry = findModel(id);
  if (entry) return entry;
  const choices = CATALOG.map((each) => each.id).join(", ");
  throw invalidArgument(`ids holds ${JSON.stringify(id.slice(0, 100))}. Choose from: ${choices}.`);
}
