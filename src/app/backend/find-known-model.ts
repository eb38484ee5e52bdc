import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { knownModels } from "../../client/management.ts";
import { pageClient } from "./page-client.ts";

export function findKnownModel(id: string): ModelEntry | undefined {
  return knownModels(pageClient())
    .get()
    .find((entry) => entry.id === id);
}
