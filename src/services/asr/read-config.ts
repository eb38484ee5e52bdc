import { Code, ConnectError } from "@connectrpc/connect";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { whisperLanguageOf } from "../../../models/catalog/whisper-languages.ts";
import { checkDeclared, type DeclaredFormat, RIVA_NAMES } from "../../audio/audio-format.ts";
import type { Endpointing } from "../../engine/asr/live/endpointer.ts";
import type { BoostedPhrase, RecognitionOptions } from "../../engine/asr/recogniser.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../gen/riva/proto/riva_audio_pb.ts";
import type { ServiceContext } from "../service-context.ts";
import { invalidArgument, pastLimit } from "../status-errors.ts";
import { isEnglishOnly, selectModel } from "./asr-models.ts";
import { readEndpointing } from "./read-endpointing.ts";
import { readPassage } from "./read-passage.ts";

/** A `RecognitionConfig` that has been checked. */
export interface RecognitionSettings extends RecognitionOptions {
  readonly model: ModelEntry;
  readonly format: DeclaredFormat;
  /** As the caller sent it. Undefined when the language is to be detected. */
  readonly languageTag: string | undefined;
  readonly everyChannel: boolean;
  readonly punctuation: boolean;
  readonly masksProfanity: boolean;
  readonly endpointing: Endpointing;
  readonly wordTimes: boolean;
  readonly reportsProgress: boolean;
  /** The caller sent `passage`, so it corrects joins and wants to know of unrecognised speech. */
  readonly reportsPassage: boolean;
  readonly preceding: Float32Array;
}

/** Riva may return fewer than were asked for, and each one widens the beam. */
const MAX_ALTERNATIVES = 10;
const MAX_PHRASE_CHARACTERS = 200;
/** Such as `$MONEY`: a hint for Riva's grammars, and no words to listen for. */
const CLASS_HINT = /^\$[A-Z_]+$/;

export function readConfig(
  config: RecognitionConfig | undefined,
  context: ServiceContext,
): RecognitionSettings {
  if (!config) throw invalidArgument("config is missing. Send a RecognitionConfig.");
  if (config.diarizationConfig?.enableSpeakerDiarization) {
    throw new ConnectError(
      "Rivulet has no speaker diarization. Turn enable_speaker_diarization off, or give each speaker a channel and set enable_separate_recognition_per_channel.",
      Code.Unimplemented,
    );
  }
  if (config.maxAlternatives < 0) {
    throw invalidArgument(`max_alternatives is ${config.maxAlternatives}. Send 0 or more.`);
  }
  const model = selectModel(config.model, context.defaultAsrModel);
  return {
    model,
    format: readFormat(config),
    ...readLanguage(config.languageCode.trim() || "en-US", model),
    alternatives: Math.min(MAX_ALTERNATIVES, config.maxAlternatives || 1),
    phrases: readPhrases(config, context.limits.phrases),
    wordTimes: config.enableWordTimeOffsets,
    verbatim: config.verbatimTranscripts,
    everyChannel: config.enableSeparateRecognitionPerChannel,
    punctuation: config.enableAutomaticPunctuation,
    masksProfanity: config.profanityFilter,
    endpointing: readEndpointing(config),
    reportsProgress: isTrue(config.customConfiguration["rivulet.progress"]),
    ...readPassage(config),
  };
}

export function isTrue(value: string | undefined): boolean {
  return value?.trim().toLowerCase() === "true";
}

function readFormat({
  encoding: given,
  sampleRateHertz,
  audioChannelCount,
}: RecognitionConfig): DeclaredFormat {
  const encodings = Object.keys(RIVA_NAMES) as (keyof typeof RIVA_NAMES)[];
  const encoding = encodings.find((each) => RIVA_NAMES[each] === AudioEncoding[given]);
  if (!encoding && given !== AudioEncoding.ENCODING_UNSPECIFIED) {
    const choices = Object.values(RIVA_NAMES).join(", ");
    throw invalidArgument(
      `encoding is ${given}. Send one of ${choices}, or 0 to use the audio's header.`,
    );
  }
  const format = { encoding, sampleRateHz: sampleRateHertz, channelCount: audioChannelCount };
  checkDeclared(format);
  return format;
}

function readLanguage(tag: string, model: ModelEntry) {
  const isDetected = tag.toLowerCase() === "multi";
  const language = whisperLanguageOf(tag);
  const refuse = (way: string) =>
    invalidArgument(
      `Unavailable model requested: language_code is ${JSON.stringify(tag.slice(0, 40))}. ${way}`,
    );
  if (!language && !isDetected)
    throw refuse('Send a BCP-47 tag such as en-US or de, or "multi" to detect the language.');
  if (language !== "en" && isEnglishOnly(model))
    throw refuse(`${model.id} knows only English. Send en-US, or choose a Whisper model.`);
  return { language, languageTag: isDetected ? undefined : tag };
}

function readPhrases({ speechContexts }: RecognitionConfig, limit: number): BoostedPhrase[] {
  const count = speechContexts.reduce((sum, { phrases }) => sum + phrases.length, 0);
  if (count > limit)
    throw pastLimit(`speech_contexts has ${count} phrases, and the limit is ${limit} phrases.`);
  return speechContexts.flatMap(({ phrases, boost }) => {
    if (!Number.isFinite(boost))
      throw invalidArgument(`boost is ${boost}. Send a number; 0 to 20 is the useful range.`);
    const tooLong = phrases.find((text) => text.length > MAX_PHRASE_CHARACTERS);
    if (tooLong) {
      throw pastLimit(
        `A phrase has ${tooLong.length} characters, and the limit is ${MAX_PHRASE_CHARACTERS}.`,
      );
    }
    return phrases
      .filter((text) => text.trim() !== "" && !CLASS_HINT.test(text))
      .map((text) => ({ text, boost }));
  });
}
