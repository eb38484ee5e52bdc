/** A terminal signals the whole group and npm passes the signal on, so one press arrives twice. */
const SAME_PRESS_MS = 1000;
const PARENT_CHECK_MS = 500;

/** Resolves when the process is asked to stop. Asked again, it exits at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    let firstMs: number | undefined;
    for (const name of ["SIGTERM", "SIGINT"] as const) {
      process.on(name, () => {
        firstMs ??= performance.now();
        if (performance.now() - firstMs > SAME_PRESS_MS) {
          process.removeAllListeners(name).kill(process.pid, name);
        }
        resolve();
      });
    }
    // npm signals the shell that runs its script, and some shells die without passing that on.
    if (process.env.npm_lifecycle_event?.startsWith("start")) {
      const parent = process.ppid;
      setInterval(() => process.ppid !== parent && resolve(), PARENT_CHECK_MS).unref();
    }
  });
}
