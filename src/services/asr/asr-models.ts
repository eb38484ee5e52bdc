import { CTC_MODEL } from "../../../models/catalog/ctc.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { DEFAULT_ASR_MODEL, RECOGNITION_MODELS } from "../../../models/catalog/recognition.ts";
import { languageTagOf, WHISPER_LANGUAGES } from "../../../models/catalog/whisper-languages.ts";
import { ctcModel } from "../../engine/asr/ctc/ctc-model.ts";
import { type Recogniser, SAMPLE_RATE_HZ } from "../../engine/asr/recogniser.ts";
import { whisperModel } from "../../engine/asr/whisper/whisper-model.ts";
import type { ModelDefinition } from "../../engine/model-definition.ts";
import { invalidArgument } from "../status-errors.ts";

const MODELS = RECOGNITION_MODELS.filter((entry) => entry.job === "recognition");

/** A name that contains one of NVIDIA's families selects a model of ours. */
const CTC_FAMILIES = ["Jasper", "Quartznet"];
const DEFAULT_FAMILIES = ["Conformer", "Citrinet", "Parakeet", "Canary", "Nemotron"];

export function selectModel(name: string, defaultId = DEFAULT_ASR_MODEL): ModelEntry {
  const wanted = name.trim().toLowerCase();
  const isOf = (families: string[]) =>
    families.some((family) => wanted.includes(family.toLowerCase()));
  const id = isOf(CTC_FAMILIES)
    ? CTC_MODEL.id
    : wanted === "" || isOf(DEFAULT_FAMILIES)
      ? defaultId
      : wanted;
  const entry = MODELS.find((each) => each.id === id);
  if (entry) return entry;
  const choices = [...MODELS.map((each) => each.id), ...CTC_FAMILIES, ...DEFAULT_FAMILIES].join(
    ", ",
  );
  throw invalidArgument(
    `Unavailable model requested: model is ${JSON.stringify(name.slice(0, 100))}. Send one of ${choices}, or nothing for ${defaultId}.`,
  );
}

export function definitionOf(entry: ModelEntry): ModelDefinition<Recogniser> {
  return entry === CTC_MODEL ? ctcModel : whisperModel(entry.id);
}

export function isEnglishOnly(entry: ModelEntry): boolean {
  return entry === CTC_MODEL;
}

/** Each model once for each mode, the default first, since Riva's clients filter on `type`. */
export function describeModels(name: string, defaultId = DEFAULT_ASR_MODEL) {
  const isDefault = (entry: ModelEntry) => entry.id === defaultId;
  const entries =
    name === ""
      ? MODELS.toSorted((a, b) => +isDefault(b) - +isDefault(a))
      : [selectModel(name, defaultId)];
  return entries.flatMap((entry) =>
    (["online", "offline"] as const).map((type) => ({
      modelName: entry.id,
      parameters: {
        type,
        streaming: type === "online" ? "True" : "False",
        offline: type === "offline" ? "True" : "False",
        language_code: "en-US",
        languages: isEnglishOnly(entry)
          ? "en"
          : [...WHISPER_LANGUAGES.map(languageTagOf), "multi"].join(","),
        sample_rate: String(SAMPLE_RATE_HZ),
        default: isDefault(entry) ? "True" : "False",
        answers_for: [
          ...(entry === CTC_MODEL ? CTC_FAMILIES : []),
          ...(isDefault(entry) ? DEFAULT_FAMILIES : []),
        ].join(","),
        licence: entry.licence,
      },
    })),
  );
}
