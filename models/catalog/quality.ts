import type { ModelEntry, Runtime, WeightFormat } from "./model-entry.ts";
import type { RecogniserEntry } from "./recogniser-entry.ts";
import { RECOGNISERS, SUGGESTED_FINAL_MODEL } from "./recognition.ts";
import { pinned } from "./repositories.ts";

/** `careful` searches with a beam. `best` also takes the strong model, and `RANKING_MODEL` in English. */
export const QUALITIES = ["fast", "careful", "best"] as const;
export type Quality = (typeof QUALITIES)[number];

const SMOLLM = pinned("HuggingFaceTB/SmolLM2-135M");
/** A few of its activations are huge, so that one 8-bit scale for a whole tensor would lose the rest. */
const IN_BLOCKS: Record<Runtime, WeightFormat> = { cpu: "nbits", wasm: "nbits", webgpu: "nbits" };

/** The language model that chooses among wordings that sound alike. */
export const RANKING_MODEL: ModelEntry = {
  id: "ranking",
  title: "Ranking of hypotheses (SmolLM2 135M)",
  job: "language",
  licence: "Apache-2.0",
  recipe: "smollm",
  revision: 2,
  sources: {
    weights: {
      ...SMOLLM,
      path: "model.safetensors",
      bytes: 269_060_552,
      sha256: "80521b40281d6ce74e35c9282c22539e75aa0ac8578892b2a59955ef78d55da1",
    },
    tokenizer: {
      ...SMOLLM,
      path: "tokenizer.json",
      bytes: 2_104_556,
      sha256: "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c",
    },
  },
  formats: IN_BLOCKS,
  approximateBytes: 145e6,
};

/** What `best` hears with, where nobody has named a model for finals. One of unknown merit stays. */
export function strongModelFor(model: RecogniserEntry): RecogniserEntry {
  const strong = RECOGNISERS.find(({ id }) => id === SUGGESTED_FINAL_MODEL) ?? model;
  const errorsOf = ({ wordErrorRate }: RecogniserEntry) => wordErrorRate?.value ?? 0;
  return errorsOf(strong) < errorsOf(model) ? strong : model;
}

/** All that `best` runs in place of `model`: its one download. `finalModel` is the operator's choice. */
export function modelsAtBest(
  model: RecogniserEntry,
  languageCode = "en-US",
  finalModel = strongModelFor(model),
): ModelEntry[] {
  return ranksHypotheses(finalModel, languageCode) ? [finalModel, RANKING_MODEL] : [finalModel];
}

/** The ranking model reads only English, which a detected language may turn out to be. */
export function ranksHypotheses({ abilities }: RecogniserEntry, languageCode = "multi"): boolean {
  return abilities.ranking === true && /^(?:en|multi|auto)\b/i.test(languageCode);
}
