import { InvalidArgumentError, Option } from "commander";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";

export const cacheFlag = () =>
  new Option("--cache <folder>", "where models are kept (default: the platform's cache folder)");

/** Reads a model's id, in any letter case. */
export function catalogModel(text: string, choices = CATALOG): ModelEntry {
  const entry = choices.find(({ id }) => id.toLowerCase() === text.trim().toLowerCase());
  if (entry) return entry;
  throw new InvalidArgumentError(`The choices are ${choices.map(({ id }) => id).join(", ")}.`);
}
