import { hubFiles, type ModelEntry } from "../../../../models/catalog/model-entry.ts";
import {
  type ModelIndex,
  siteHasBuilt,
  siteMustFetch,
} from "../../../../models/catalog/model-index.ts";
import { browserObstacle, isRecogniser } from "../../../../models/catalog/recogniser-entry.ts";
import { SUGGESTED_FINAL_MODEL } from "../../../../models/catalog/recognition.ts";
import { ObservableValue } from "../../../async/observable.ts";
import { findKnownModel } from "../../backend/find-known-model.ts";

export type Place = "server" | "device";

/** The model that writes the finals. It is set only once the model is where it has to run. */
export const finalModel = new ObservableValue<string | undefined>(undefined);

/** The same from the moment that it is wanted. Its download holds no text up. */
export const comingFinalModel = new ObservableValue<string | undefined>(undefined);

/** Where the user has just agreed to the download, by pressing a button that showed its size. */
export const agreedPlace = new ObservableValue<Place | undefined>(undefined);

export interface FinalModelOffer {
  readonly entry: ModelEntry;
  readonly place: Place;
  /** What the site has to fetch to build it. */
  readonly siteBytes: number;
  readonly deviceBytes: number;
}

/** The stronger model that can be added to `model`, which is empty for the default. */
export function offerFor(
  index: ModelIndex,
  place: Place,
  model: string,
): FinalModelOffer | undefined {
  // The server then uses it unasked.
  if (place === "server" && model === "" && index.finalAsrModel) return undefined;
  const canRun = (entry?: ModelEntry) =>
    entry &&
    (place === "server" || !browserObstacle(entry)) &&
    (index.canBuild || siteHasBuilt(index, entry));
  const [entry] = [index.finalAsrModel ?? "", SUGGESTED_FINAL_MODEL]
    .map(findKnownModel)
    .filter(canRun);
  const current = findKnownModel(model || index.defaultAsrModel);
  if (!entry || !current || entry.id === current.id) return undefined;
  if (entry.id !== index.finalAsrModel && !(errorRateOf(entry) < errorRateOf(current)))
    return undefined;
  const files = siteMustFetch(index, entry) ? hubFiles(entry) : [];
  return {
    entry,
    place,
    siteBytes: files.reduce((sum, file) => sum + file.bytes, 0),
    deviceBytes: place === "device" ? entry.approximateBytes : 0,
  };
}

/** NaN where it is not known. */
function errorRateOf(entry: ModelEntry): number {
  return (isRecogniser(entry) ? entry.wordErrorRate?.value : undefined) ?? Number.NaN;
}
