import { stat } from "node:fs/promises";
import { join } from "node:path";
import envPaths from "env-paths";
import {
  builtPath,
  type HubFile,
  hubFiles,
  type ModelEntry,
  type WeightFormat,
} from "../../../models/catalog/model-entry.ts";

// No path in the cache depends on the machine, so the folder can be copied to another one.

export function defaultCacheFolder(): string {
  return process.env.RIVULET_CACHE || envPaths("rivulet", { suffix: "" }).cache;
}

export function builtFolder(cache: string, entry: ModelEntry, format: WeightFormat): string {
  return join(cache, "built", builtPath(entry, format));
}

export function sourcePath(cache: string, file: HubFile): string {
  return join(cache, "sources", file.sha256);
}

/** The downloads of a model that the operator has named on the hub. */
export function hubFolderPath(cache: string, id: string): string {
  return join(cache, "hub", id);
}

/** Where the bytes of a download gather until its checksum is right. */
export function partialPath(path: string): string {
  return `${path}.partial`;
}

/** 0 if there is no such file. */
export async function sizeOf(path: string): Promise<number> {
  return (await stat(path).catch(() => undefined))?.size ?? 0;
}

/** How much of a published file has been fetched. */
export async function cachedBytes(cache: string, file: HubFile): Promise<number> {
  const path = sourcePath(cache, file);
  // In this order, a file that is renamed in between is seen under one name or the other.
  const partialBytes = await sizeOf(partialPath(path));
  return Math.min(file.bytes, (await sizeOf(path)) || partialBytes);
}

export function downloadBytes(entry: ModelEntry): number {
  return hubFiles(entry).reduce((sum, file) => sum + file.bytes, 0);
}
