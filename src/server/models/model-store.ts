import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { RECIPES } from "../../../models/build/recipes.ts";
import {
  type BuiltManifest,
  builtPath,
  type HubFile,
  type ModelEntry,
  type WeightFormat,
} from "../../../models/catalog/model-entry.ts";
import type { ModelFiles, ModelSource } from "../../engine/host.ts";
import { PACKAGE_ROOT } from "../package-root.ts";

const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

/** Fetches, builds and keeps models in a cache folder. */
export class ModelStore implements ModelSource {
  constructor(
    readonly folder = process.env.RIVULET_CACHE ?? envPaths("rivulet", { suffix: "" }).cache,
  ) {}

  async open(entry: ModelEntry, format: WeightFormat): Promise<ModelFiles> {
    const built = join(this.folder, "built", builtPath(entry, format));
    if (!existsSync(built)) await this.#build(entry, format, built);
    const manifest: BuiltManifest = JSON.parse(
      await readFile(join(built, "manifest.json"), "utf8"),
    );
    return {
      totalBytes: Object.values(manifest.files).reduce((sum, file) => sum + file.bytes, 0),
      read: (name) => readFile(join(built, name)),
      path: (name) => join(built, name),
    };
  }

  async #build(entry: ModelEntry, format: WeightFormat, target: string): Promise<void> {
    const sources: Record<string, string> = {};
    for (const [name, source] of Object.entries(entry.sources)) {
      sources[name] =
        "bundled" in source ? join(PACKAGE_ROOT, source.bundled) : await this.#fetch(source);
    }
    const staging = `${target}.${randomUUID()}`;
    await mkdir(staging, { recursive: true });
    const files: Record<string, { bytes: number; sha256: string }> = {};
    for (const [name, bytes] of Object.entries(await RECIPES[entry.recipe](sources, format))) {
      await writeFile(join(staging, name), bytes);
      files[name] = { bytes: bytes.length, sha256: sha256(bytes) };
    }
    await writeFile(join(staging, "manifest.json"), JSON.stringify({ version: 1, files }));
    await rename(staging, target).catch(() => rm(staging, { recursive: true }));
  }

  async #fetch(file: HubFile): Promise<string> {
    const target = join(this.folder, "sources", file.sha256);
    if (existsSync(target)) return target;
    const url = `https://huggingface.co/${file.repository}/resolve/main/${file.path}`;
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    if (sha256(bytes) !== file.sha256) throw new Error(`${url} does not match its checksum.`);
    await mkdir(dirname(target), { recursive: true });
    const staging = `${target}.${randomUUID()}`;
    await writeFile(staging, bytes);
    await rename(staging, target);
    return target;
  }
}
