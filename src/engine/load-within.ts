import { EngineError } from "./engine-error.ts";

/** Long enough for a megabyte or two of script on a poor connection. */
const LOAD_WITHIN_MS = 60_000;

/** Fails a load that has hung, which libraries do when their own start-up throws. */
export function loadWithin<T>(name: string, loading: Promise<T>, ms = LOAD_WITHIN_MS): Promise<T> {
  return new Promise((resolve, reject) => {
    const message = `${name} did not load within ${ms / 1000} s.`;
    const timer = setTimeout(() => reject(new EngineError("model-unavailable", message)), ms);
    loading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
