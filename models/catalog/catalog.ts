import { LANGUAGE_MODELS } from "./language.ts";
import type { ModelEntry } from "./model-entry.ts";
import { RECOGNITION_MODELS } from "./recognition.ts";
import { SYNTHESIS_MODELS } from "./synthesis.ts";

export const CATALOG: readonly ModelEntry[] = [
  ...RECOGNITION_MODELS,
  ...SYNTHESIS_MODELS,
  ...LANGUAGE_MODELS,
];

export function findModel(id: string): ModelEntry | undefined {
  return CATALOG.find((entry) => entry.id === id);
}
