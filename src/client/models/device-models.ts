import { createClient } from "@connectrpc/connect";
import { Device, type StoredModel } from "../../gen/rivulet/device/v1/device_pb.ts";
import { findDictationModels, listStored, store } from "../device/stored-models.ts";
import { backendsOf, type RivuletClient } from "../rivulet-client.ts";

export type { StoredModel };

/** Each known model, with how much of it this device holds. */
export async function listDeviceModels(
  client: RivuletClient,
  signal?: AbortSignal,
): Promise<readonly StoredModel[]> {
  return (await listStored(backendsOf(client), signal)).models;
}

/** The models that dictation on this device takes. `isReady`: it could run with no network. */
export async function listDictationModels(
  client: RivuletClient,
): Promise<{ ids: string[]; isReady: boolean; canFetch: boolean }> {
  const { model } = client.settings.get();
  const { entries, isReady, canFetch } = await findDictationModels(backendsOf(client), model);
  return { ids: entries.map(({ id }) => id), isReady, canFetch };
}

/** Stores models on this device, with the runtime. A download that was cut short resumes. */
export function storeModels(
  client: RivuletClient,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<void> {
  return store(backendsOf(client), ids, signal);
}

/** The fallback does not fetch it again before the next dictation. */
export async function deleteModel(client: RivuletClient, id: string): Promise<void> {
  backendsOf(client).fallback.withdraw();
  await createClient(Device, client.deviceTransport).deleteModel({ id });
}
