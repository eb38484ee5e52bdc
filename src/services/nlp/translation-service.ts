import type { ServiceImpl } from "@connectrpc/connect";
import {
  TARGET_LANGUAGES,
  type TargetLanguage,
  translate,
} from "../../engine/nlp/translation/translate.ts";
import type { RivaTranslation } from "../../gen/riva/proto/riva_nmt_pb.ts";
import type { ServiceContext } from "../service-context.ts";
import { invalidArgument, pastLimit, unaryHandler } from "../status-errors.ts";
import { translationModelName } from "./language-models.ts";
import { beginTextWork, inOrder, languageOf, quoted, requireEnglish } from "./text-request.ts";

const TARGETS = Object.keys(TARGET_LANGUAGES) as TargetLanguage[];
/** NVIDIA's client sends one entry of the form "phrase##translation,phrase##". */
const CUSTOM_SEPARATOR = "##";

function targetsOf(model: string): TargetLanguage[] {
  const targets = TARGETS.filter((target) => !model || model === translationModelName(target));
  if (targets.length > 0) return targets;
  const choices = TARGETS.map(translationModelName).join(", ");
  throw invalidArgument(`model ${quoted(model)} is not served. Choose from: ${choices}.`);
}

function chooseTarget(model: string, code: string): TargetLanguage {
  const targets = targetsOf(model);
  const target = model && !code ? targets[0] : targets.find((each) => each === languageOf(code));
  if (target) return target;
  throw invalidArgument(
    `target_language is ${quoted(code)}. Choose from: ${targets.join(", ")}${model && ` (for ${model})`}.`,
  );
}

/** From each phrase to what stands for it in the translation. */
function glossaryOf(entries: readonly string[]): Map<string, string> {
  const pairs = entries
    .flatMap((entry) => (entry.includes(CUSTOM_SEPARATOR) ? entry.split(",") : entry))
    .map((entry) => entry.split(CUSTOM_SEPARATOR).map((part) => part.trim()));
  return new Map(pairs.filter(([phrase]) => phrase).map(([phrase, to]) => [phrase, to || phrase]));
}

export function translationService({
  engine,
  limits,
}: ServiceContext): ServiceImpl<typeof RivaTranslation> {
  return {
    translateText: unaryHandler(async (request, { signal }) => {
      const { texts, dntPhrases, targetLanguage, id } = request;
      requireEnglish("source_language", request.sourceLanguage);
      const target = chooseTarget(request.model, targetLanguage);
      const work = beginTextWork([...texts, ...dntPhrases], limits, signal);
      const glossary = glossaryOf(dntPhrases);
      if (glossary.size > limits.phrases) {
        throw pastLimit(
          `dnt_phrases has ${glossary.size} phrases, and the limit is ${limits.phrases}.`,
        );
      }
      const translations = await inOrder(texts, async (text) => ({
        text: await translate(engine, text, target, work, glossary),
        language: targetLanguage || target,
      }));
      return { translations, id };
    }),

    listSupportedLanguagePairs: unaryHandler(({ model }) => ({
      languages: Object.fromEntries(
        targetsOf(model).map((target) => [
          translationModelName(target),
          { srcLang: ["en"], tgtLang: [target] },
        ]),
      ),
    })),
  };
}
