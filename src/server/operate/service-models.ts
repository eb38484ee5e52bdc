import type { DescService } from "@bufbuild/protobuf";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { DEFAULT_ASR_MODEL, RNNOISE } from "../../../models/catalog/recognition.ts";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { RivaTranslation } from "../../gen/riva/proto/riva_nmt_pb.ts";
import { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";

/** The services that the workers run, each with the models it needs beyond those of start-up. */
export const MODEL_SERVICES: readonly { service: DescService; modelIds: readonly string[] }[] = [
  { service: RivaSpeechRecognition, modelIds: [] },
  { service: RivaSpeechSynthesis, modelIds: ["piper-ljspeech"] },
  { service: RivaLanguageUnderstanding, modelIds: ["sentence-encoder", "intents", "punctuation"] },
  { service: RivaTranslation, modelIds: ["translation"] },
];

/** What the server fetches before it is ready. Every other model waits for its first use. */
export function startupModels(
  named = CATALOG.filter(({ id }) => id === DEFAULT_ASR_MODEL),
): ModelEntry[] {
  return [...new Set([...named, RNNOISE])];
}

/** What the app's pages need before anyone picks another model. */
export function defaultModels(): ModelEntry[] {
  const forPages = MODEL_SERVICES.filter(({ service }) => service !== RivaTranslation);
  const ids = forPages.flatMap(({ modelIds }) => modelIds);
  return [...startupModels(), ...CATALOG.filter(({ id }) => ids.includes(id))];
}
