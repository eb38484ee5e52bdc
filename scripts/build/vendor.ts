import { cp } from "node:fs/promises";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { fetchKokoroVoices } from "./kokoro-voices.ts";
import { whenStale } from "./when-stale.ts";

/** Files or folders of development dependencies that the package ships, by their place in it. */
const VENDORED: Readonly<Record<string, string>> = {
  "rnnoise.wasm": "@jitsi/rnnoise-wasm/dist/rnnoise.wasm",
};

export async function copyVendoredModels(): Promise<void> {
  await fetchKokoroVoices();
  const output = "models/vendor";
  const inputs = ["package-lock.json", "scripts/build/vendor.ts"];
  return whenStale({ name: "vendor", inputs, output }, async () => {
    for (const [name, source] of Object.entries(VENDORED)) {
      await cp(join(PACKAGE_ROOT, "node_modules", source), join(PACKAGE_ROOT, output, name), {
        recursive: true,
      });
    }
  });
}
