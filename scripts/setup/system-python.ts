import { spawnSync } from "node:child_process";

const IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 10))";

/**
 * The first of these that runs and is Python 3.10 or newer. Being on the PATH is not enough: Windows
 * and macOS put stubs there that only offer to install it. `py` is the Windows launcher.
 */
export function systemPython(candidates = ["python3", "python", "py"]): string | undefined {
  return candidates.find((name) => spawnSync(name, ["-c", IS_RECENT]).status === 0);
}
