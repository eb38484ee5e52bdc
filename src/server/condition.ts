/** Lets tasks wait for a state that others change. Whoever changes it calls `notify`. */
export class Condition {
  readonly #waiting = new Set<() => void>();

  notify(): void {
    for (const check of this.#waiting) check();
  }

  /** True once `holds`, false if the time runs out first. Rejects when the signal aborts. */
  async until(holds: () => boolean, signal?: AbortSignal, timeoutMs?: number): Promise<boolean> {
    signal?.throwIfAborted();
    if (holds()) return true;
    await new Promise<void>((resolve) => {
      const finish = () => {
        clearTimeout(timer);
        this.#waiting.delete(check);
        signal?.removeEventListener("abort", finish);
        resolve();
      };
      const check = () => holds() && finish();
      const timer = timeoutMs === undefined ? undefined : setTimeout(finish, timeoutMs);
      this.#waiting.add(check);
      signal?.addEventListener("abort", finish);
    });
    signal?.throwIfAborted();
    return holds();
  }
}
