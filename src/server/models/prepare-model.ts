import { createHash, randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { BuiltFile } from "../../../models/build/recipe.ts";
import { recipeOf } from "../../../models/build/recipes.ts";
import type {
  BuiltManifest,
  ModelEntry,
  WeightFormat,
} from "../../../models/catalog/model-entry.ts";
import type { ModelProgress } from "../../../models/catalog/model-index.ts";
import { isRecogniser } from "../../../models/catalog/recogniser-entry.ts";
import { SELF_TEST_FILE } from "../../engine/asr/self-test.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { MANIFEST_NAME, readManifest } from "./built-model.ts";
import { builtFolder, downloadBytes, sourcePath } from "./cache-folder.ts";
import { download } from "./download.ts";
import { withPathLock } from "./path-lock.ts";
import { recordSelfTest } from "./record-self-test.ts";
import { runGraph } from "./run-graph.ts";

export interface Preparation {
  readonly cache: string;
  readonly entry: ModelEntry;
  readonly format: WeightFormat;
}

export type Step = Pick<ModelProgress, "phase" | "loadedBytes" | "retrySeconds">;

type Report = (step: Step) => void;

/** Fetches a model's sources and builds it. Its folder appears whole or not at all. */
export async function prepareModel({ cache, entry, format }: Preparation, report: Report) {
  const sources = await fetchSources(cache, entry, report);
  const target = builtFolder(cache, entry, format);
  // This lock only saves work. A long recipe may lose it, and two builds then race harmlessly.
  await withPathLock(target, async () => {
    if (await readManifest(target)) return;
    report({ phase: "building", loadedBytes: downloadBytes(entry) });
    await publish(target, async (add, staging) => {
      const recipe = await recipeOf(entry);
      await add(await recipe(sources, format, runGraph));
      if (isRecogniser(entry))
        await add({ [SELF_TEST_FILE]: await recordSelfTest(entry, staging) });
    });
  });
}

/** The local path of each source, by its name. */
export async function fetchSources(cache: string, entry: ModelEntry, report: Report) {
  const sources: Record<string, string> = {};
  let fetchedBytes = 0;
  for (const [name, source] of Object.entries(entry.sources)) {
    if (!("repository" in source)) {
      sources[name] = "local" in source ? source.local : join(PACKAGE_ROOT, source.bundled);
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
  return sources;
}

type AddFiles = (contents: Record<string, BuiltFile>) => Promise<void>;

async function publish(target: string, fill: (add: AddFiles, staging: string) => Promise<void>) {
  const staging = `${target}.staging-${randomUUID()}`;
  const files: Record<string, BuiltManifest["files"][string]> = {};
  const add: AddFiles = async (contents) => {
    for (const [name, content] of Object.entries(contents)) {
      files[name] = await write(join(staging, name), content);
    }
  };
  try {
    await fill(add, staging);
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

async function write(path: string, content: BuiltFile): Promise<BuiltManifest["files"][string]> {
  const parts = "copyOf" in content ? createReadStream(content.copyOf) : [content].flat();
  const hash = createHash("sha256");
  let bytes = 0;
  async function* counted() {
    for await (const part of parts) {
      hash.update(part);
      bytes += part.length;
      yield part;
    }
  }
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, counted(), { flush: true });
  return { bytes, sha256: hash.digest("hex") };
}

async function removeAbandonedStaging(target: string): Promise<void> {
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(`${basename(target)}.staging-`)) continue;
    await rm(join(dirname(target), name), { recursive: true, force: true });
  }
}
