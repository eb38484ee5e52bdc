import { browserObstacle } from "../../../models/catalog/recogniser-entry.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { findKnownModel } from "../known-models.ts";

export function fitsDevice(model: string): boolean {
  const entry = findKnownModel(model);
  return entry !== undefined && browserObstacle(entry) === undefined;
}

/** A model that only the server can run gives way to this device's default. */
export function forFallback(config: RecognitionConfig): RecognitionConfig {
  return fitsDevice(config.model) ? config : { ...config, model: "" };
}
