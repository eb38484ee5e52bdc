import type { DownloadSize, DownloadWait } from "../../client/management.ts";
import { megabytes } from "../backend/download-bar.tsx";
import { findKnownModel } from "../backend/find-known-model.ts";

function nameOf({ ids }: DownloadWait): string {
  return ids.length > 1 ? `${ids.length} models` : (findKnownModel(ids[0])?.title ?? ids[0]);
}

/** All that is still to be downloaded, by the server and by this device together. */
export function remainingSize({ serverBytes, loadedBytes, deviceBytes }: DownloadSize): string {
  return megabytes(serverBytes - loadedBytes + deviceBytes);
}

export function describeQuestion(wait: DownloadWait): string {
  const { serverBytes, loadedBytes, deviceBytes } = wait.size;
  const [onServer, onDevice] = [serverBytes - loadedBytes, deviceBytes].map(megabytes);
  if (deviceBytes === 0) return `The server has to download ${onServer} once, for ${nameOf(wait)}.`;
  const here = `This device has to download ${onDevice} once, for ${nameOf(wait)}.`;
  return serverBytes === 0 ? here : `${here} The server first downloads ${onServer} to build from.`;
}

export function describeProgress(wait: DownloadWait): {
  label: string;
  value?: number;
  detail?: string;
} {
  if (wait.kind === "building") return { label: `The server is building ${nameOf(wait)}` };
  const { loadedBytes, serverBytes } = wait.size;
  return {
    label: `The server is downloading ${nameOf(wait)}`,
    value: loadedBytes / serverBytes,
    detail: `${megabytes(loadedBytes)} of ${megabytes(serverBytes)}`,
  };
}
