import { readdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { ModelFault } from "../../../../models/build/model-fault.ts";
import type { ModelFolder } from "../../../../models/build/model-folder.ts";

const READ_FAULTS: Record<string, string> = {
  ENOENT: "There is no such folder. For a model on the hub, write hf:OWNER/NAME.",
  ENOTDIR: "It is a file. Name the folder that holds the model, in a layout of docs/own-models.md.",
};

export async function localFolder(path: string): Promise<ModelFolder> {
  const root = resolve(path);
  const names = await readdir(root).catch(({ code }) => {
    throw new ModelFault(READ_FAULTS[code] ?? `It cannot be read (${code}).`);
  });
  const fileNames = [];
  // macOS leaves a "._" twin beside each file on a foreign disk.
  for (const name of names.filter((each) => !each.startsWith("."))) {
    // This follows links, of which the hub's own cache is made.
    const found = await stat(join(root, name)).catch(() => undefined);
    if (found?.isFile()) fileNames.push(name);
  }
  return { name: folderName(root), fileNames, fetch: async (name) => join(root, name) };
}

export function folderName(path: string): string {
  return basename(resolve(path));
}
