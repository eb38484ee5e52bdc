import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { COMPRESSED_TYPES } from "../../src/server/http/app-files.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { whenStale } from "./when-stale.ts";

const OUTPUT = "dist/app";
const INPUTS = [
  "src",
  "public",
  "models/catalog",
  "models/trained/homographs.json",
  "index.html",
  "vite.config.ts",
  "package-lock.json",
];

const COMPRESSORS = {
  gz: (bytes: Buffer) => promisify(gzip)(bytes),
  // The two levels above take a minute over ONNX Runtime's binaries.
  br: (bytes: Buffer) =>
    promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
};

export function buildApp(): Promise<void> {
  return whenStale({ name: "app", inputs: INPUTS, output: OUTPUT }, async () => {
    console.error("Building the app");
    // Vite goes by NODE_ENV, which a test runner has set to "test".
    process.env.NODE_ENV = "production";
    const { build } = await import("vite");
    await build({ root: PACKAGE_ROOT, logLevel: "error" });
    const folder = join(PACKAGE_ROOT, OUTPUT);
    const names = await readdir(folder, { recursive: true });
    const compressible = names.filter((name) => extname(name) in COMPRESSED_TYPES);
    await Promise.all(compressible.map((name) => compress(join(folder, name))));
  });
}

/** Writes the file's compressed forms beside it, so that the server never has to make them. */
async function compress(path: string): Promise<void> {
  const bytes = await readFile(path);
  const kept = join(PACKAGE_ROOT, ".cache/compressed");
  await mkdir(kept, { recursive: true });
  const digest = createHash("sha256").update(path).update(bytes).digest("hex");
  for (const [suffix, compressor] of Object.entries(COMPRESSORS)) {
    const copy = join(kept, `${digest}.${suffix}`);
    if (!existsSync(copy)) {
      await writeFile(`${copy}.partial`, await compressor(bytes));
      await rename(`${copy}.partial`, copy);
    }
    await copyFile(copy, `${path}.${suffix}`);
  }
}
