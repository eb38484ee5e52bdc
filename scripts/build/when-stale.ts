import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withPathLock } from "../../src/server/models/path-lock.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";

interface Step {
  readonly name: string;
  /** Files and folders, from the package's root. */
  readonly inputs: readonly string[];
  readonly output: string;
}

/** Runs `build` unless it has already made the output from these inputs, here or next door. */
export async function whenStale(step: Step, build: () => Promise<void>): Promise<void> {
  const stamp = join(PACKAGE_ROOT, ".cache/stamps", step.name);
  const digest = digestOf(step.inputs);
  await withPathLock(stamp, async () => {
    const isBuilt = existsSync(join(PACKAGE_ROOT, step.output)) && existsSync(stamp);
    if (isBuilt && readFileSync(stamp, "utf8") === digest) return;
    rmSync(stamp, { force: true });
    await build();
    writeFileSync(stamp, digest);
  });
}

function digestOf(inputs: readonly string[]): string {
  const hash = createHash("sha256");
  const add = (name: string) => {
    const path = join(PACKAGE_ROOT, name);
    if (!existsSync(path) || /\.test\.tsx?$/.test(name)) return;
    if (statSync(path).isFile()) hash.update(`${name}\0`).update(readFileSync(path));
    else for (const child of readdirSync(path).sort()) add(`${name}/${child}`);
  };
  for (const name of inputs) add(name);
  return hash.digest("hex");
}
