import { Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { hubFiles, type ModelEntry } from "../../../models/catalog/model-entry.ts";
import { siteMustFetch } from "../../../models/catalog/model-index.ts";
import {
  ModelCache,
  ModelState,
  type ModelStatus,
} from "../../gen/rivulet/models/v1/model_cache_pb.ts";
import type { RivuletClient } from "../rivulet-client.ts";
import { listDeviceModels } from "./device-models.ts";
import type { ModelNeed } from "./download-size.ts";
import { knownModels, readModelIndex } from "./known-models.ts";

/** A gateway may also refuse a route that it does not know. */
const NO_SUCH_SERVICE = [Code.Unimplemented, Code.NotFound, Code.PermissionDenied];

function toNeeds(models: readonly ModelStatus[]): ModelNeed[] {
  return models
    .filter(({ state }) => state !== ModelState.READY)
    .map(({ id, state, sources }) => ({
      id,
      stage:
        state === ModelState.BUILDING
          ? "building"
          : state === ModelState.FETCHING
            ? "fetching"
            : "absent",
      serverFiles: sources,
      deviceBytes: 0,
    }));
}

/** The models that a server has yet to fetch. Another Riva server has no such service, nor need. */
export async function needsOfServer(server: Transport, signal?: AbortSignal): Promise<ModelNeed[]> {
  try {
    return toNeeds((await createClient(ModelCache, server).getModelStatus({}, { signal })).models);
  } catch (error) {
    if (NO_SUCH_SERVICE.includes(ConnectError.from(error).code)) return [];
    throw error;
  }
}

/** Has the server fetch these models, and gives those that are not ready yet. */
export async function fetchOnServer(
  server: Transport,
  ids: string[],
  signal?: AbortSignal,
): Promise<ModelNeed[]> {
  return toNeeds((await createClient(ModelCache, server).fetchModels({ ids }, { signal })).models);
}

/** The models that this device has yet to fetch from the site, which may have to build them first. */
export async function needsOfDevice(
  client: RivuletClient,
  signal?: AbortSignal,
): Promise<ModelNeed[]> {
  const [models, index] = await Promise.all([
    listDeviceModels(client, signal),
    readModelIndex(client),
  ]);
  const isMissing = ({ id }: ModelEntry) =>
    models.some((model) => model.id === id && model.offered && !model.ready);
  return knownModels(client)
    .get()
    .filter(isMissing)
    .map((entry) => ({
      id: entry.id,
      stage: "absent",
      serverFiles: (siteMustFetch(index, entry) ? hubFiles(entry) : []).map(
        ({ sha256, bytes }) => ({
          sha256,
          totalBytes: bytes,
          loadedBytes: 0,
        }),
      ),
      deviceBytes: entry.approximateBytes,
    }));
}

/** The models that the backend in use has yet to download. */
export function listModelNeeds(client: RivuletClient, signal?: AbortSignal): Promise<ModelNeed[]> {
  const server = client.status.get().backend.kind === "server" && client.serverTransport;
  return server ? needsOfServer(server, signal) : needsOfDevice(client, signal);
}
