import { findModel } from "../../../models/catalog/catalog.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";

/** A model that only the server has gives way to this device's default. */
export function forFallback(config: RecognitionConfig): RecognitionConfig {
  return findModel(config.model) ? config : { ...config, model: "" };
}
