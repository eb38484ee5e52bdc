import type { WeightFormat } from "../catalog/model-entry.ts";
import type { Weight } from "./safetensors.ts";

/** A file's bytes; its parts, where they would not fit one buffer; or the path of a file to copy. */
export type BuiltFile = Uint8Array | readonly Uint8Array[] | { readonly copyOf: string };

type NamedTensors = Readonly<Record<string, Weight>>;

/** Runs a graph on the CPU, once for each set of inputs. */
export type RunGraph = (
  graph: Uint8Array,
  inputs: readonly NamedTensors[],
) => Promise<NamedTensors[]>;

/**
 * Turns a model's sources into the files that the engine loads. `sources` has the local path of
 * each verified source, under its name in the catalog.
 */
export type Recipe = (
  sources: Readonly<Record<string, string>>,
  format: WeightFormat,
  run: RunGraph,
) => Promise<Record<string, BuiltFile>>;
