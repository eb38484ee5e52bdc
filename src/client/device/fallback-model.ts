import { findModel } from "../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { browserObstacle } from "../../../models/catalog/recogniser-entry.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";

export function fitsDevice(model: string, custom: readonly ModelEntry[]): boolean {
  const entry = findModel(model, custom);
  return entry !== undefined && browserObstacle(entry) === undefined;
}

/** A model that only the server can run gives way to this device's default. */
export function forFallback(
  config: RecognitionConfig,
  custom: readonly ModelEntry[],
): RecognitionConfig {
  return fitsDevice(config.model, custom) ? config : { ...config, model: "" };
}
