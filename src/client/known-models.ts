import { CATALOG, findModel } from "../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../models/catalog/model-entry.ts";
import type { ModelIndex } from "../../models/catalog/model-index.ts";
import type { RecogniserEntry } from "../../models/catalog/recogniser-entry.ts";
import { ObservableValue } from "./observable.ts";

/** A site that is this slow to say what it has is not waited for. */
const ANSWER_WITHIN_MS = 5_000;

/** The catalog, and the operator's own models as the site or this device last listed them. */
export const knownModels = new ObservableValue<readonly ModelEntry[]>(CATALOG);

export function findKnownModel(id: string): ModelEntry | undefined {
  return findModel(id, knownModels.get());
}

export function learnCustomModels(models: readonly RecogniserEntry[]): void {
  const known = new Map([...knownModels.get(), ...models].map((entry) => [entry.id, entry]));
  const isNew = ({ id, fingerprint }: ModelEntry) =>
    findKnownModel(id)?.fingerprint !== fingerprint;
  if (models.some(isNew)) knownModels.set([...known.values()]);
}

/** What the page's own site has. Undefined out of its reach. */
export async function readSiteIndex(): Promise<ModelIndex | undefined> {
  const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
  const url = new URL("models/index.json", location.href);
  const index: ModelIndex | undefined = await fetch(url, { cache: "no-store", signal })
    .then((response) => response.json())
    .catch(() => undefined);
  learnCustomModels(index?.customModels ?? []);
  return index;
}

/** In any format. */
export function siteHasBuilt({ built }: ModelIndex, { id }: ModelEntry): boolean {
  return built.some((path) => path.startsWith(`${id}/`));
}

/** A site that has built a model in any format also has its sources. */
export function siteMustFetch(index: ModelIndex | undefined, entry: ModelEntry): boolean {
  return index?.canBuild === true && !siteHasBuilt(index, entry);
}
