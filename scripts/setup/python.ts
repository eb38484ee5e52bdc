import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { disableTelemetry } from "../../src/server/inference/disable-telemetry.ts";
import { defaultCacheFolder } from "../../src/server/models/cache-folder.ts";
import { withPathLock } from "../../src/server/models/path-lock.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { systemPython } from "./system-python.ts";

const run = promisify(execFile);

/**
 * The Python of a virtual environment with `<folder>/requirements.txt` installed, where `folder`
 * is counted from the repository's root. It is made on first use and kept until the list changes.
 * The `unwanted` packages, which others bring along, are taken out again.
 */
export async function pythonEnvironment(
  folder: string,
  unwanted: readonly string[] = [],
): Promise<string> {
  // Some environments hold Python's ONNX Runtime, and their processes inherit this.
  disableTelemetry();
  const requirements = join(PACKAGE_ROOT, folder, "requirements.txt");
  const digest = createHash("sha256")
    .update(await readFile(requirements))
    .digest("hex");
  const home = join(`${defaultCacheFolder()}-tools`, `${basename(folder)}-${digest.slice(0, 12)}`);
  const python = join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const marker = join(home, "installed");
  await withPathLock(home, async () => {
    if (existsSync(marker) && existsSync(python)) return;
    const system = process.env.PYTHON || systemPython();
    if (!system) {
      throw new Error(`${folder} needs Python 3.10 or newer. Put it on the PATH or in PYTHON.`);
    }
    console.error(`Installing ${folder}/requirements.txt in ${dirname(home)}`);
    await rm(home, { recursive: true, force: true });
    await run(system, ["-m", "venv", home]).catch(({ stdout, stderr }) => {
      throw new Error(
        `Python cannot make an environment. On Debian, install python3-venv.\n${stdout}${stderr}`,
      );
    });
    await run(python, ["-m", "pip", "install", "--quiet", "--no-compile", "-r", requirements]);
    if (unwanted.length > 0) await run(python, ["-m", "pip", "uninstall", "--yes", ...unwanted]);
    await writeFile(marker, "");
  });
  return python;
}

/** What `expression` comes to in that environment, once `module` is imported. */
export async function askPython(folder: string, module: string, expression: string) {
  const python = await pythonEnvironment(folder);
  return (await run(python, ["-c", `import ${module}; print(${expression})`])).stdout.trim();
}
