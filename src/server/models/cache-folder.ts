import { join } from "node:path";
import envPaths from "env-paths";
import {
  builtPath,
  type HubFile,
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

export function hubFiles(entry: ModelEntry): HubFile[] {
  return Object.values(entry.sources).filter((source) => "repository" in source);
}

export function downloadBytes(entry: ModelEntry): number {
  return hubFiles(entry).reduce((sum, file) => sum + file.bytes, 0);
}
