import type { RecogniserEntry } from "../../../models/catalog/recogniser-entry.ts";
import type { LoadContext, ModelDefinition } from "../model-definition.ts";
import { loadNemo } from "./nemo/nemo-model.ts";
import type { Recogniser } from "./recogniser.ts";
import { passesSelfTest, SELF_TEST_FILE } from "./self-test.ts";
import { loadWav2vec2 } from "./wav2vec2/wav2vec2-model.ts";
import { loadWhisper } from "./whisper/whisper-model.ts";

/**
 * The one list of the families of recognition models. Each has a folder of its name here, which
 * runs its models, and one in `models/build/`, whose `family.ts` reads and builds them.
 */
export const FAMILIES: Readonly<Record<string, (context: LoadContext) => Promise<Recogniser>>> = {
  whisper: loadWhisper,
  wav2vec2: loadWav2vec2,
  nemo: loadNemo,
};

export function recogniserModel(entry: RecogniserEntry): ModelDefinition<Recogniser> {
  let readExpected: () => Promise<number[]>;
  return {
    id: entry.id,
    entry,
    load(context) {
      readExpected = () => context.readJson(SELF_TEST_FILE);
      return FAMILIES[entry.family](context);
    },
    givesKnownAnswer: async (model, work) =>
      passesSelfTest(await model.probe(work), await readExpected()),
  };
}
