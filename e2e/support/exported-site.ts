import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { startStaticHost } from "./static-host.ts";

/** What `rivulet export` writes for WASM and these models, on a bare static host. */
export async function startExportedSite(...models: string[]) {
  const folder = await mkdtemp(join(tmpdir(), "rivulet-site-"));
  const command = [RIVULET_BIN, "export", folder, "--wasm-only", "--models", models.join()];
  await promisify(execFile)(process.execPath, command);
  const host = await startStaticHost(folder);
  return {
    host,
    /** Opens a page of it, and waits out the one reload that brings the isolation headers. */
    async visit(page: Page, address = "") {
      await page.goto(host.url + address, { waitUntil: "commit" });
      await page.waitForFunction(() => crossOriginIsolated);
    },
    async stop() {
      host.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
