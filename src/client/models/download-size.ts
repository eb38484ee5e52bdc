import { findModel } from "../../../models/catalog/catalog.ts";
import { hubFiles, type ModelEntry } from "../../../models/catalog/model-entry.ts";

/** The user is asked before more than this goes to one machine. No page opens with as much. */
const LARGE_BYTES = 100e6;

/** What has to be downloaded before a model can run. */
export interface ModelNeed {
  readonly id: string;
  readonly stage: "absent" | "fetching" | "building";
  /** The published files that the server fetches and builds the model from. */
  readonly serverFiles: readonly {
    readonly sha256: string;
    readonly totalBytes: number;
    readonly loadedBytes: number;
  }[];
  /** The built model, where it is to run in this browser. */
  readonly deviceBytes: number;
}

export interface DownloadSize {
  readonly serverBytes: number;
  /** The part of `serverBytes` that has arrived. */
  readonly loadedBytes: number;
  readonly deviceBytes: number;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** A file that several models share counts once. */
export function sizeOf(needs: readonly ModelNeed[]): DownloadSize {
  const byChecksum = new Map(
    needs.flatMap((need) => need.serverFiles).map((file) => [file.sha256, file]),
  );
  const files = [...byChecksum.values()];
  return {
    serverBytes: sum(files.map((file) => file.totalBytes)),
    loadedBytes: sum(files.map((file) => file.loadedBytes)),
    deviceBytes: sum(needs.map((need) => need.deviceBytes)),
  };
}

export function isLarge({ serverBytes, loadedBytes, deviceBytes }: DownloadSize): boolean {
  return Math.max(serverBytes - loadedBytes, deviceBytes) > LARGE_BYTES;
}

/** Whether running these models in this browser would take a large download, with nothing cached. */
export function mayBeLargeOnDevice(ids: readonly string[], custom: readonly ModelEntry[]): boolean {
  const entries = ids.flatMap((id) => findModel(id, custom) ?? []);
  return isLarge({
    serverBytes: sum(entries.flatMap(hubFiles).map((file) => file.bytes)),
    loadedBytes: 0,
    deviceBytes: sum(entries.map((entry) => entry.approximateBytes)),
  });
}
