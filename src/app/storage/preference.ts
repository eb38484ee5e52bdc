import { ObservableValue } from "../../async/observable.ts";
import { storageFault } from "./storage-fault.ts";
import {
  type BackupPart,
  explainWriteFault,
  readVersioned,
  type StoredFormat,
  writeVersioned,
} from "./stored-format.ts";

/**
 * One small value in `localStorage`: there before the first paint, and the same in every tab.
 * When it cannot be read or saved it still works for this visit, and `storageFault` says why.
 */
export class Preference<T> extends ObservableValue<T> implements BackupPart {
  readonly name: string;
  readonly #key: string;
  readonly #format: StoredFormat<T>;
  readonly #fallback: T;
  /** What a newer Rivulet wrote must not be replaced by this one's defaults. */
  #unreadable = false;

  constructor(format: StoredFormat<T>, fallback: NoInfer<T>) {
    super(fallback);
    this.name = format.name;
    this.#key = `rivulet.${format.name}`;
    this.#format = format;
    this.#fallback = fallback;
    this.#load();
    globalThis.addEventListener?.("storage", ({ key }) => {
      if (key === this.#key || key === null) this.#load();
    });
  }

  override set(value: T): void {
    super.set(value);
    if (this.#unreadable) return;
    try {
      this.#save(value);
    } catch (error) {
      storageFault.set(error);
    }
  }

  async backUp(): Promise<unknown> {
    return writeVersioned(this.#format, this.get());
  }

  prepareRestore(data: unknown): () => Promise<void> {
    const value = readVersioned(this.#format, data);
    return async () => {
      this.#save(this.merge(value));
      this.#load();
    };
  }

  /** What to keep when a backup is restored. */
  protected merge(restored: T): T {
    return restored;
  }

  #save(value: T): void {
    try {
      localStorage.setItem(this.#key, JSON.stringify(writeVersioned(this.#format, value)));
    } catch (error) {
      throw explainWriteFault(error);
    }
  }

  #load(): void {
    let stored: { version?: number } | null = null;
    try {
      stored = JSON.parse(globalThis.localStorage?.getItem(this.#key) ?? "null");
      super.set(stored === null ? this.#fallback : readVersioned(this.#format, stored));
    } catch (error) {
      storageFault.set(error);
    }
    this.#unreadable = (stored?.version ?? 0) > this.#format.version;
  }
}
