import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import type { BuiltManifest } from "../../../models/catalog/model-entry.ts";
import { EngineError } from "../../engine/engine-error.ts";
import type { ModelFiles } from "../../engine/host.ts";
import { fileDigest } from "./file-digest.ts";

export const MANIFEST_NAME = "manifest.json";

/** The manifest of a built model whose files are all there at their full length. */
export async function readManifest(folder: string): Promise<BuiltManifest | undefined> {
  const manifest: BuiltManifest | undefined = await readFile(join(folder, MANIFEST_NAME), "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
  if (manifest && manifest.version > 1) {
    throw new EngineError(
      "model-unavailable",
      `A newer Rivulet wrote ${folder}. Upgrade, or set RIVULET_CACHE to another folder.`,
    );
  }
  if (!manifest?.files) return undefined;
  for (const [name, { bytes }] of Object.entries(manifest.files)) {
    const found = await stat(join(folder, name)).catch(() => undefined);
    if (found?.size !== bytes) return undefined;
  }
  return manifest;
}

/** Reads every byte, where `readManifest` trusts the lengths. */
export async function matchesChecksums(folder: string, manifest: BuiltManifest): Promise<boolean> {
  for (const [name, { sha256 }] of Object.entries(manifest.files)) {
    if ((await fileDigest(join(folder, name))) !== sha256) return false;
  }
  return true;
}

export function builtFiles(folder: string, manifest: BuiltManifest): ModelFiles {
  return {
    totalBytes: Object.values(manifest.files).reduce((sum, file) => sum + file.bytes, 0),
    read: (name) => readFile(join(folder, name)),
    path: (name) => join(folder, name),
  };
}
