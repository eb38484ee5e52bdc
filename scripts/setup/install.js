// @ts-check
// Installs the dependencies unless they match the lock file. It runs before any of them is there,
// which is why it is the one script in plain JavaScript.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @returns {Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(/** @type {string} */ path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Rivulet needs Node 20.19 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}

// npm writes this record last, so an install that was cut off has none.
const installed = packagesIn("node_modules/.package-lock.json");
const isCurrent = Object.entries(packagesIn("package-lock.json")).every(
  ([path, { version, optional }]) =>
    path === "" || (path in installed ? installed[path].version === version : optional),
);

if (!isCurrent) {
  console.error("Installing dependencies");
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  process.exit(spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1);
}
