import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { lock } from "proper-lockfile";

/** A lock that has not been renewed for this long belongs to a process that was killed. */
const STALE_MS = 20_000;
const RETRY_MS = 250;

/**
 * Runs `task` while no other process does so for `path`. The signal says that another has taken
 * the lock over, which it may once this process has not turned its event loop for a long time.
 */
export async function withPathLock<T>(
  path: string,
  task: (lost: AbortSignal) => Promise<T>,
): Promise<T> {
  await mkdir(dirname(path), { recursive: true });
  const lost = new AbortController();
  const options = {
    realpath: false,
    stale: STALE_MS,
    onCompromised: (error: Error) => lost.abort(error),
  };
  let release: (() => Promise<void>) | undefined;
  while (!release) {
    release = await lock(path, options).catch(async (error) => {
      if (error.code !== "ELOCKED") throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      return undefined;
    });
  }
  try {
    return await task(lost.signal);
  } finally {
    if (!lost.signal.aborted) await release().catch(() => {});
  }
}
