import type { ModelEntry } from "./model-entry.ts";

export const RECOGNITION_MODELS: readonly ModelEntry[] = [];
