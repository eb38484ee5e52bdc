import { mkdir, symlink } from "node:fs/promises";
import { join } from "node:path";
import { findModel } from "../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../models/catalog/model-entry.ts";
import { ModelStore } from "../../src/server/models/model-store.ts";

/** Makes `folder` a cache that has only these models, as links into the user's own. */
export async function cacheWith(folder: string, ...ids: string[]): Promise<string> {
  const shared = new ModelStore();
  await mkdir(join(folder, "built"), { recursive: true });
  for (const id of ids) {
    const entry = findModel(id) as ModelEntry;
    await shared.prepare(entry, entry.formats.cpu);
    await symlink(join(shared.folder, "built", id), join(folder, "built", id), "junction");
  }
  return folder;
}
