/** Past this many unread results, the audio waits for the caller to read. */
const MAX_UNREAD = 64;

/** Carries results from the work that makes them to the one caller that reads them. */
export class ResultQueue<T> implements AsyncIterable<T> {
  readonly #unread: T[] = [];
  #ending: { error?: unknown } | undefined;
  #wakeReader = () => {};
  #wakeWriter = () => {};

  push(result: T): void {
    if (this.#ending) return;
    this.#unread.push(result);
    this.#wakeReader();
  }

  /** The reader gets what was pushed before, and then `error` if there is one. */
  end(error?: unknown): void {
    this.#ending ??= { error };
    this.#wakeReader();
    this.#wakeWriter();
  }

  async hasRoom(): Promise<void> {
    while (this.#unread.length > MAX_UNREAD && !this.#ending) {
      await new Promise<void>((resolve) => {
        this.#wakeWriter = resolve;
      });
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<T> {
    while (this.#unread.length > 0 || !this.#ending) {
      if (this.#unread.length > 0) {
        yield this.#unread.shift() as T;
        this.#wakeWriter();
      } else {
        await new Promise<void>((resolve) => {
          this.#wakeReader = resolve;
        });
      }
    }
    if (this.#ending.error !== undefined) throw this.#ending.error;
  }
}
