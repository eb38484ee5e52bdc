import type { ModelEntry } from "./model-entry.ts";

export const LANGUAGE_MODELS: readonly ModelEntry[] = [];
