import type { WeightFormat } from "../catalog/model-entry.ts";

/**
 * Turns a model's sources into the files that the engine loads. `sources` has the local path of
 * each verified source, under its name in the catalog.
 */
export type Recipe = (
  sources: Readonly<Record<string, string>>,
  format: WeightFormat,
) => Promise<Record<string, Uint8Array>>;
