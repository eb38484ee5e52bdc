import type { ConnectRouter } from "@connectrpc/connect";
import { RivaSpeechRecognition } from "../gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../gen/riva/proto/riva_nlp_pb.ts";
import { RivaTranslation } from "../gen/riva/proto/riva_nmt_pb.ts";
import { recognitionService } from "./asr/recognition-service.ts";
import { languageService } from "./nlp/language-service.ts";
import { translationService } from "./nlp/translation-service.ts";
import type { ServiceContext } from "./service-context.ts";
import { registerSynthesis } from "./tts/synthesis-service.ts";

/** Registers every service that runs models. Both hosts serve exactly these. */
export function registerServices(router: ConnectRouter, context: ServiceContext): void {
  router.service(RivaSpeechRecognition, recognitionService(context));

  registerSynthesis(router, context);

  router.service(RivaLanguageUnderstanding, languageService(context));
  router.service(RivaTranslation, translationService(context));
}
