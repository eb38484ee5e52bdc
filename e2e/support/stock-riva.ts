import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { endProcess } from "../../scripts/server-process.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { pythonEnvironment } from "./python.ts";

/** Starts e2e/interop/stock_riva.py, which gets its words from the server at `backend`. */
export async function startStockRiva(
  backend: string,
  token: string,
  types: string,
  functionId = "",
) {
  const script = join(PACKAGE_ROOT, "e2e/interop/stock_riva.py");
  const python = await pythonEnvironment("e2e/interop");
  const child = spawn(python, [script, backend, token, types, functionId], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout });
  const port = await new Promise((resolve, reject) => {
    lines.once("line", resolve).once("close", () => reject(new Error(`${script} ended.`)));
  });
  const calls = new Set<string>();
  lines.on("line", (name) => calls.add(name));
  return { grpcAddress: `127.0.0.1:${port}`, calls, stop: () => endProcess(child, "SIGKILL") };
}
