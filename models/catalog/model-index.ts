import type { WeightFormat } from "./model-entry.ts";

/** How far a server has come with a model that is not built yet. */
export interface ModelProgress {
  readonly id: string;
  readonly format: WeightFormat;
  /** `waiting` is for its turn, or for another process that is at the same model. */
  readonly phase: "waiting" | "fetching" | "building";
  /** Of the published sources, which are larger than the built model. */
  readonly loadedBytes: number;
  readonly totalBytes: number;
  /** Set while the download pauses because the hub has asked for that. */
  readonly retrySeconds?: number;
}

/** `models/index.json`, on a server and in an exported site. Reading it starts no work. */
export interface ModelIndex {
  readonly version: 1;
  /** A server builds any model of the catalog on request. An exported site has only `built`. */
  readonly canBuild: boolean;
  readonly defaultAsrModel: string;
  /** Each as its `builtPath`. */
  readonly built: readonly string[];
  /** Whether for a page or for the server's own use. */
  readonly preparing: readonly ModelProgress[];
}
