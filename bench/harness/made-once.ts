import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { ModelStore } from "../../src/server/models/model-store.ts";

/** A folder beside the model cache. `make` fills it on first use, and it appears whole or not. */
export async function madeOnce(
  name: string,
  make: (folder: string) => Promise<unknown> | unknown,
): Promise<string> {
  const folder = join(new ModelStore().folder, "bench", name);
  if (existsSync(folder)) return folder;
  console.error(`Preparing ${name}`);
  const staging = `${folder}.${process.pid}`;
  await mkdir(staging, { recursive: true });
  try {
    await make(staging);
    await rename(staging, folder);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
  return folder;
}
