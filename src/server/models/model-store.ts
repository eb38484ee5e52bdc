import { EventEmitter } from "node:events";
import { resolve } from "node:path";
import type {
  BuiltManifest,
  ModelEntry,
  WeightFormat,
} from "../../../models/catalog/model-entry.ts";
import type { ModelProgress } from "../../../models/catalog/model-index.ts";
import { EngineError } from "../../engine/engine-error.ts";
import type { ModelFiles, ModelSource } from "../../engine/host.ts";
import { builtFiles, readManifest } from "./built-model.ts";
import { builtFolder, defaultCacheFolder, downloadBytes } from "./cache-folder.ts";
import { prepareInChild } from "./prepare-in-child.ts";

/** Each may take gigabytes while it builds. */
const CHILDREN_AT_ONCE = 3;

interface Job {
  progress: ModelProgress;
  done?: Promise<BuiltManifest>;
}

interface Events {
  progress: [ModelProgress];
  /** With the error, if the preparation failed. */
  settled: [ModelProgress, Error?];
}

/** Fetches, builds and keeps models in a cache folder, which several processes may share. */
export class ModelStore extends EventEmitter<Events> implements ModelSource {
  readonly folder: string;
  readonly #jobs = new Map<string, Job>();
  /** Held for the next `poll`. */
  readonly #failures = new Map<string, Error>();
  readonly #waitingForChild: (() => void)[] = [];
  #children = 0;

  constructor(folder = defaultCacheFolder()) {
    super();
    this.folder = resolve(folder);
  }

  get preparing(): ModelProgress[] {
    return [...this.#jobs.values()].map((job) => job.progress);
  }

  /** The model's manifest if it is built. Starts nothing. */
  find(entry: ModelEntry, format: WeightFormat): Promise<BuiltManifest | undefined> {
    return readManifest(builtFolder(this.folder, entry, format));
  }

  /** Whether the model is built and can be read. Starts nothing. */
  has(entry: ModelEntry, format: WeightFormat): Promise<boolean> {
    return this.find(entry, format).then(Boolean, () => false);
  }

  async open(entry: ModelEntry, format: WeightFormat): Promise<ModelFiles> {
    return builtFiles(builtFolder(this.folder, entry, format), await this.prepare(entry, format));
  }

  /** Resolves once the model is built. Callers share one attempt, and a later one tries again. */
  async prepare(entry: ModelEntry, format: WeightFormat): Promise<BuiltManifest> {
    const key = builtFolder(this.folder, entry, format);
    return (
      (await this.find(entry, format)) ??
      this.#jobs.get(key)?.done ??
      this.#begin(key, entry, format)
    );
  }

  /**
   * Starts what `prepare` would, for a caller that does not wait. Gives the progress, or undefined
   * once the model is built. An attempt that has failed makes one poll throw, and the next tries again.
   */
  async poll(entry: ModelEntry, format: WeightFormat): Promise<ModelProgress | undefined> {
    const key = builtFolder(this.folder, entry, format);
    if (await this.find(entry, format)) return undefined;
    const failure = this.#failures.get(key);
    this.#failures.delete(key);
    if (failure) throw failure;
    const done = this.#jobs.get(key)?.done ?? this.#begin(key, entry, format);
    done.catch((error) => this.#failures.set(key, error));
    return this.#jobs.get(key)?.progress;
  }

  #begin(key: string, entry: ModelEntry, format: WeightFormat): Promise<BuiltManifest> {
    const job: Job = { progress: notBegun(entry, format) };
    this.#jobs.set(key, job);
    this.#failures.delete(key);
    this.emit("progress", job.progress);
    job.done = this.#inTurn(async () => {
      await prepareInChild({ cache: this.folder, entry, format }, (step) => {
        job.progress = { ...notBegun(entry, format), ...step };
        this.emit("progress", job.progress);
      });
      const manifest = await this.find(entry, format);
      if (manifest) return manifest;
      throw new EngineError("model-unavailable", `${entry.id} was removed as it was built.`);
    });
    const settle = (error?: Error) => {
      this.#jobs.delete(key);
      this.emit("settled", job.progress, error);
    };
    job.done.then(() => settle(), settle);
    return job.done;
  }

  async #inTurn<T>(task: () => Promise<T>): Promise<T> {
    while (this.#children >= CHILDREN_AT_ONCE) {
      await new Promise<void>((wake) => this.#waitingForChild.push(wake));
    }
    this.#children++;
    try {
      return await task();
    } finally {
      this.#children--;
      this.#waitingForChild.shift()?.();
    }
  }
}

function notBegun(entry: ModelEntry, format: WeightFormat): ModelProgress {
  return {
    id: entry.id,
    format,
    phase: "waiting",
    loadedBytes: 0,
    totalBytes: downloadBytes(entry),
  };
}
