import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { RECIPES } from "../../../models/build/recipes.ts";
import type {
  BuiltManifest,
  ModelEntry,
  WeightFormat,
} from "../../../models/catalog/model-entry.ts";
import type { ModelProgress } from "../../../models/catalog/model-index.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { MANIFEST_NAME, readManifest } from "./built-model.ts";
import { builtFolder, sourcePath } from "./cache-folder.ts";
import { download } from "./download.ts";
import { withPathLock } from "./path-lock.ts";

export interface Preparation {
  readonly cache: string;
  readonly entry: ModelEntry;
  readonly format: WeightFormat;
}

export type Step = Pick<ModelProgress, "phase" | "loadedBytes" | "retrySeconds">;

type Report = (step: Step) => void;

/** Fetches a model's sources and builds it. Its folder appears whole or not at all. */
export async function prepareModel({ cache, entry, format }: Preparation, report: Report) {
  const sources: Record<string, string> = {};
  let fetchedBytes = 0;
  for (const [name, source] of Object.entries(entry.sources)) {
    if ("bundled" in source) {
      sources[name] = join(PACKAGE_ROOT, source.bundled);
      continue;
    }
    sources[name] = sourcePath(cache, source);
    let loadedBytes = fetchedBytes;
    const onProgress = (bytes: number) => {
      loadedBytes = fetchedBytes + bytes;
      report({ phase: "fetching", loadedBytes });
    };
    const onWait = (retrySeconds: number) =>
      report({ phase: "waiting", loadedBytes, retrySeconds });
    await download(source, sources[name], onProgress, onWait);
    fetchedBytes += source.bytes;
  }
  const target = builtFolder(cache, entry, format);
  // This lock only saves work. A long recipe may lose it, and two builds then race harmlessly.
  await withPathLock(target, async () => {
    if (await readManifest(target)) return;
    report({ phase: "building", loadedBytes: fetchedBytes });
    await publish(await RECIPES[entry.recipe](sources, format), target);
  });
}

async function publish(contents: Record<string, Uint8Array>, target: string): Promise<void> {
  const staging = `${target}.staging-${randomUUID()}`;
  try {
    const files: Record<string, BuiltManifest["files"][string]> = {};
    for (const [name, bytes] of Object.entries(contents)) {
      await mkdir(dirname(join(staging, name)), { recursive: true });
      await writeFile(join(staging, name), bytes, { flush: true });
      const sha256 = createHash("sha256").update(bytes).digest("hex");
      files[name] = { bytes: bytes.length, sha256 };
    }
    const manifest: BuiltManifest = { version: 1, files };
    await writeFile(join(staging, MANIFEST_NAME), JSON.stringify(manifest), { flush: true });
    if (await readManifest(target)) return;
    await rm(target, { recursive: true, force: true });
    await rename(staging, target);
    await removeAbandonedStaging(target);
  } catch (error) {
    if (!(await readManifest(target))) throw error;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

async function removeAbandonedStaging(target: string): Promise<void> {
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(`${basename(target)}.staging-`)) continue;
    await rm(join(dirname(target), name), { recursive: true, force: true });
  }
}
