// The package's build puts `start-packaged-engine.ts` in this file's place.

/** Starts the engine's worker from its source, which Vite bundles with the page. */
export function startEngine(): Worker {
  return new Worker(new URL("../../worker/main.ts", import.meta.url), { type: "module" });
}
