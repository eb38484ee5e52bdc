import type { ModelEntry } from "./model-entry.ts";

export const SYNTHESIS_MODELS: readonly ModelEntry[] = [];
