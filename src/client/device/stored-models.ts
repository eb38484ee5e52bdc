import { createClient, type Transport } from "@connectrpc/connect";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import { CAMPPLUS } from "../../../models/catalog/speakers.ts";
import { Device } from "../../gen/rivulet/device/v1/device_pb.ts";
import type { ModelSite } from "../models/model-site.ts";
import { fitsDevice } from "./fallback-model.ts";

/** What it takes to list and store the models on this device. */
export interface DeviceAccess {
  readonly deviceTransport: Transport;
  readonly site: ModelSite;
  readonly keepOffline?: (modelIds: readonly string[]) => Promise<void>;
}

export async function listStored({ deviceTransport, site }: DeviceAccess, signal?: AbortSignal) {
  const list = await createClient(Device, deviceTransport).listModels({}, { signal });
  site.learn(JSON.parse(list.customModelsJson || "[]"));
  return list;
}

/** The models that dictation on this device takes, and whether it could run with no network. */
export async function findDictationModels(access: DeviceAccess, model: string) {
  const list = await listStored(access);
  const custom = access.site.customModels.get();
  const stateOf = (id: string) => list.models.find((stored) => stored.id === id);
  const recogniser = fitsDevice(model, custom) ? model : list.defaultAsrModel;
  const entries = [...CATALOG, ...custom].filter(
    ({ id, job }) => id === recogniser || job === "speech-detection",
  );
  return {
    entries,
    isReady: list.hasRuntime && entries.every(({ id }) => stateOf(id)?.runsOffline),
    canFetch: list.siteIsReachable && entries.every(({ id }) => stateOf(id)?.offered),
  };
}

export async function storeSpeakerModel(access: DeviceAccess): Promise<void> {
  const { models } = await listStored(access);
  const { id } =
    access.site.customModels.get().find(({ job }) => job === "diarization") ?? CAMPPLUS;
  if (!models.some((model) => model.id === id && model.runsOffline)) await store(access, [id]);
}

export async function store(
  access: DeviceAccess,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<void> {
  const device = createClient(Device, access.deviceTransport);
  const fetches = ids.map((id) => device.fetchModel({ id }, { signal }));
  // One failure does not end the others, whose files may be enough to run on.
  const stored = Promise.allSettled(fetches).then(() => Promise.all(fetches));
  await Promise.all([access.keepOffline?.(ids), stored]);
}
