import { execSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { madeOnce } from "../../harness/made-once.ts";

export const VERSION = "4.3.2";

/** A `node_modules` with transformers.js and its own ONNX Runtime, apart from ours. */
export async function installedLibrary(): Promise<string> {
  const folder = await madeOnce(`transformers.js-${VERSION}`, async (staging) => {
    const dependencies = { "@huggingface/transformers": VERSION };
    await writeFile(join(staging, "package.json"), JSON.stringify({ dependencies }));
    // Only its files for the browser are used, so nothing native need be set up.
    execSync("npm install --ignore-scripts --omit=optional --no-audit --no-fund", {
      cwd: staging,
      stdio: "pipe",
    });
  });
  return join(folder, "node_modules");
}
