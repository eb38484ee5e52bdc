import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { EngineError } from "../../engine/engine-error.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import type { Preparation, Step } from "./prepare-model.ts";
import type { PreparationEvent } from "./prepare-process.ts";

export function prepareInChild(preparation: Preparation, onStep: (step: Step) => void) {
  const { path, execArgv } = childEntry();
  const child = fork(path, { execArgv, stdio: ["ignore", "ignore", "ignore", "ipc"] });
  let failure: string | undefined;
  child.on("message", (event: PreparationEvent) => {
    if ("failure" in event) failure = event.failure;
    else onStep(event);
  });
  child.send(preparation);
  return new Promise<void>((resolve, reject) => {
    const fail = (cause: string) => {
      const stopped = `The process that builds ${preparation.entry.id} stopped (${cause}). Check that there is enough free memory.`;
      reject(new EngineError("model-unavailable", failure ?? stopped));
    };
    child.on("error", (error) => fail(error.message));
    child.on("close", (code, signal) => (code === 0 ? resolve() : fail(signal ?? `code ${code}`)));
  });
}

/** Tests and evaluations run this module from its source, and need no build. */
function childEntry(): { path: string; execArgv: string[] } {
  if (!import.meta.url.endsWith(".ts")) {
    return { path: join(PACKAGE_ROOT, "dist/server/prepare-process.js"), execArgv: [] };
  }
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  return {
    path: join(PACKAGE_ROOT, "src/server/models/prepare-process.ts"),
    execArgv: ["--import", tsx],
  };
}
