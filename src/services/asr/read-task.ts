import { languageOf } from "../../../models/catalog/languages.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { invalidArgument } from "../status-errors.ts";
import type { LanguageSettings } from "./read-language.ts";

/**
 * Reads `custom_configuration.task`, with which Riva asks Whisper for English, and keeps those of the
 * models that can do it. The results are then tagged with the language of their text.
 */
export function withTask(
  { customConfiguration }: RecognitionConfig,
  settings: LanguageSettings,
): LanguageSettings & { readonly translates: boolean } {
  const { task, target_language: target = "en" } = customConfiguration;
  if (task !== "translate") return { ...settings, translates: false };
  if (languageOf(target) !== "en") {
    throw invalidArgument(
      `target_language is ${JSON.stringify(target.slice(0, 40))}, but recognition translates only into English. Call StreamingTranslateSpeechToText.`,
    );
  }
  if (settings.language === "en") return { ...settings, translates: false };
  const [model, finalModel] = [settings.model, settings.finalModel ?? []]
    .flat()
    .filter(({ abilities }) => abilities.translation);
  if (model) return { ...settings, model, finalModel, languageTag: "en-US", translates: true };
  throw cannotTranslate(settings.model.id);
}

export function cannotTranslate(modelId: string): Error {
  return invalidArgument(
    `Unavailable model requested: model is ${modelId}, which cannot translate. Choose a multilingual Whisper, such as whisper-small.`,
  );
}
