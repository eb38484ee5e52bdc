import { Code, ConnectError } from "@connectrpc/connect";
import { findModel } from "../../../models/catalog/catalog.ts";
import { aliasesOf, defaultVoice, findVoice } from "../../../models/catalog/voice-names.ts";
import { fullName, VOICES, type Voice } from "../../../models/catalog/voices.ts";

/** One Riva model configuration for each voice. `modelName` may name a family or a voice. */
export function listVoices(modelName: string) {
  const named = findVoice(modelName);
  const isFamily = named?.family.toLowerCase() === modelName.trim().toLowerCase();
  const voices = VOICES.filter(
    (voice) => modelName === "" || (isFamily ? voice.family === named?.family : voice === named),
  );
  if (voices.length === 0) {
    const cause = `There is no synthesis model "${modelName.slice(0, 80)}"`;
    throw new ConnectError(`${cause}. Leave model_name empty to list them all.`, Code.NotFound);
  }
  return voices.map((voice) => ({ modelName: fullName(voice), parameters: parametersOf(voice) }));
}

function parametersOf(voice: Voice): Record<string, string> {
  const model = findModel(voice.modelId);
  return {
    language_code: voice.languageCode,
    voice_name: voice.family,
    subvoices: `${voice.name}:0`,
    sample_rate: String(voice.sampleRateHz),
    title: voice.title,
    accent: voice.languageCode === "en-GB" ? "British" : "American",
    gender: voice.gender,
    pitch_hz: String(voice.sound.pitchHz),
    pitch_range_semitones: String(voice.sound.rangeSemitones),
    words_per_minute: String(voice.sound.wordsPerMinute),
    licence: model?.licence ?? "",
    download_bytes: String(model?.approximateBytes ?? 0),
    model_id: voice.modelId,
    default: defaultVoice(voice.languageCode) === voice ? "True" : "False",
    aliases: aliasesOf(voice).join(","),
  };
}
