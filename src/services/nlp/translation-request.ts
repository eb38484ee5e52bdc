import { TARGET_LANGUAGES, type TargetLanguage } from "../../engine/nlp/translation/translate.ts";
import type { Limits } from "../limits.ts";
import { invalidArgument, pastLimit } from "../status-errors.ts";
import { translationModelName } from "./language-models.ts";
import { languageOf, quoted } from "./text-request.ts";

const TARGETS = Object.keys(TARGET_LANGUAGES) as TargetLanguage[];
/** NVIDIA's client sends one entry of the form "phrase##translation,phrase##". */
const CUSTOM_SEPARATOR = "##";

export function targetsOf(model: string): TargetLanguage[] {
  const targets = TARGETS.filter((target) => !model || model === translationModelName(target));
  if (targets.length > 0) return targets;
  const choices = TARGETS.map(translationModelName).join(", ");
  throw invalidArgument(`model ${quoted(model)} is not served. Choose from: ${choices}.`);
}

/** `others` are the targets that the call can reach without the text model. */
export function chooseTarget(
  model: string,
  code: string,
  field = "target_language",
  others: readonly string[] = [],
): TargetLanguage {
  const targets = targetsOf(model);
  const target = model && !code ? targets[0] : targets.find((each) => each === languageOf(code));
  if (target) return target;
  const choices = model ? targets : [...others, ...targets];
  throw invalidArgument(
    `${field} is ${quoted(code)}. Choose from: ${choices.join(", ")}${model && ` (for ${model})`}.`,
  );
}

/** From each phrase to what stands for it in the translation. */
export function readGlossary(entries: readonly string[], limits: Limits): Map<string, string> {
  const pairs = entries
    .flatMap((entry) => (entry.includes(CUSTOM_SEPARATOR) ? entry.split(",") : entry))
    .map((entry) => entry.split(CUSTOM_SEPARATOR).map((part) => part.trim()));
  const glossary = new Map(
    pairs.filter(([phrase]) => phrase).map(([phrase, to]) => [phrase, to || phrase]),
  );
  if (glossary.size <= limits.phrases) return glossary;
  throw pastLimit(`dnt_phrases has ${glossary.size} phrases, and the limit is ${limits.phrases}.`);
}
