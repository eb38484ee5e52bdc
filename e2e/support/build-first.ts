import { buildServer } from "../../scripts/build/server.ts";
import { copyVendoredModels } from "../../scripts/build/vendor.ts";

/** Vitest's global set-up, so that a single test file can be run straight after an edit. */
export async function setup(): Promise<void> {
  await copyVendoredModels();
  await buildServer();
}
