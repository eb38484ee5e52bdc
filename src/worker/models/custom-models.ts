import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { openCache } from "../cache-names.ts";
import { storedBytes } from "./model-cache.ts";

/**
 * The operator's own models. Those that this device holds stay known when the site is out of reach
 * or has dropped them, so that they can still be run or deleted. `listed` is the site's own answer.
 */
export async function knownCustomModels(
  base: URL,
  listed: readonly ModelEntry[],
): Promise<ModelEntry[]> {
  const url = new URL("custom.json", base);
  const models = [...listed];
  try {
    const cache = await openCache("custom-models");
    const earlier: ModelEntry[] = (await (await cache.match(url))?.json()) ?? [];
    for (const entry of earlier.filter(({ id }) => !listed.some((each) => each.id === id))) {
      if ((await storedBytes(`${base.href}${entry.id}/`)) > 0) models.push(entry);
    }
    if (earlier.length + models.length > 0) await cache.put(url, Response.json(models));
  } catch {
    // Without storage, no model is kept either.
  }
  return models;
}
