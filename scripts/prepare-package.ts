// Runs before npm packs Rivulet, for a tarball or for an install from git.
//
// onnxruntime-node's install script downloads CUDA libraries on Linux, and fails without internet.
// Our .npmrc turns that off, but does not travel with the package. So the package bundles
// onnxruntime-node, and this takes the script out of the bundled copy.
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/server/package-root.ts";

const path = join(PACKAGE_ROOT, "node_modules/onnxruntime-node/package.json");
const { scripts, ...manifest } = JSON.parse(await readFile(path, "utf8"));
if (scripts) {
  // A new file, since some package managers link this one from a shared store.
  await writeFile(`${path}.new`, JSON.stringify(manifest, null, 2));
  await rename(`${path}.new`, path);
}
