import type { DescMethod } from "@bufbuild/protobuf";

/** The ids of the models behind intents. */
export const INTENT_MODELS = ["intents"];
/** The punctuation model gives capitals to text that has none, and finds the items of a list. */
export const ENTITY_MODELS = ["entities", "punctuation"];

/** The catalog's models behind Rivulet's names for language models. Other names need none. */
const MODELS_BY_NAME: readonly [RegExp, string[]][] = [
  [/^riva_intent_|^riva_text_classification_domain$/, INTENT_MODELS],
  [/^(riva_text_classification_)?sentiment$/, ["sentiment"]],
  [/^riva_ner$/, ENTITY_MODELS],
  [/^(riva-punctuation-en-US|riva_punctuation|punctuation)$/, ["punctuation"]],
  [/^tidy$/, ["tidy"]],
  [/^translate_en_/, ["translation"]],
];

/** What each call runs when it names no model. */
const DEFAULT_MODELS: Readonly<Record<string, string[] | undefined>> = {
  AnalyzeEntities: ENTITY_MODELS,
  AnalyzeIntent: INTENT_MODELS,
  ClassifyText: INTENT_MODELS,
  ClassifyTokens: ENTITY_MODELS,
  NaturalQuery: ["answers"],
  PunctuateText: ["punctuation"],
  TransformText: ["punctuation"],
  TranslateText: ["translation"],
};

/** The ids of the models that a language or translation call may load. */
export function modelsForCall(method: DescMethod, request: unknown): readonly string[] {
  const name: string | undefined = Object(request).model?.modelName;
  if (!name) return DEFAULT_MODELS[method.name] ?? [];
  return MODELS_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? [];
}
