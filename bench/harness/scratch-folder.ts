import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { OnClose } from "./closing.ts";

export async function scratchFolder(onClose: OnClose): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "rivulet-bench-"));
  onClose(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
