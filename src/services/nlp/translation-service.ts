import type { ServiceImpl } from "@connectrpc/connect";
import { translate } from "../../engine/nlp/translation/translate.ts";
import type { RivaTranslation } from "../../gen/riva/proto/riva_nmt_pb.ts";
import type { ServiceContext } from "../service-context.ts";
import { streamHandler, unaryHandler } from "../status-errors.ts";
import { translationModelName } from "./language-models.ts";
import { translateSpeechToSpeech, translateSpeechToText } from "./speech-translation.ts";
import { beginTextWork, inOrder, requireEnglish } from "./text-request.ts";
import { chooseTarget, readGlossary, targetsOf } from "./translation-request.ts";

export function translationService(context: ServiceContext): ServiceImpl<typeof RivaTranslation> {
  const { engine, limits } = context;
  return {
    translateText: unaryHandler(async (request, { signal }) => {
      const { texts, dntPhrases, targetLanguage, id } = request;
      requireEnglish("source_language", request.sourceLanguage);
      const target = chooseTarget(request.model, targetLanguage);
      const work = beginTextWork([...texts, ...dntPhrases], limits, signal);
      const glossary = readGlossary(dntPhrases, limits);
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

    streamingTranslateSpeechToText: streamHandler((requests, { signal }) =>
      translateSpeechToText(context, requests, signal),
    ),
    streamingTranslateSpeechToSpeech: streamHandler((requests, { signal }) =>
      translateSpeechToSpeech(context, requests, signal),
    ),
  };
}
