import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { CATALOG, findModel } from "../../../models/catalog/catalog.ts";
import { hubFiles } from "../../../models/catalog/model-entry.ts";
import { hubFolderPath, partialPath, sourcePath } from "./cache-folder.ts";

/** Removes every build of a model, and the sources that no other built model shares. */
export async function removeModel(cache: string, id: string): Promise<boolean> {
  const builds = (of: string) => join(cache, "built", of);
  const entry = findModel(id);
  const others = CATALOG.filter((other) => other !== entry && existsSync(builds(other.id)));
  const shared = new Set(others.flatMap(hubFiles).map((file) => file.sha256));
  const sources = (entry ? hubFiles(entry) : [])
    .filter((file) => !shared.has(file.sha256))
    .flatMap((file) => [sourcePath(cache, file), partialPath(sourcePath(cache, file))]);
  const found = [builds(id), hubFolderPath(cache, id), ...sources].filter((path) =>
    existsSync(path),
  );
  for (const path of found) await rm(path, { recursive: true, force: true });
  return found.length > 0;
}
