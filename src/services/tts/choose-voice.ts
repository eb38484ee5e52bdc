import { defaultVoice, findVoice } from "../../../models/catalog/voice-names.ts";
import { fullName, VOICES, type Voice } from "../../../models/catalog/voices.ts";
import { invalidArgument } from "../status-errors.ts";

/** A named voice speaks in its own accent, whichever English is asked for. */
export function chooseVoice(voiceName: string, languageCode: string): Voice {
  const isEnglish = /^(?:en(?:[._-].*)?)?$/i.test(languageCode.trim());
  const voice = voiceName.trim() ? findVoice(voiceName) : defaultVoice(languageCode);
  if (voice && isEnglish) return voice;
  // Riva's clients look for the first words.
  const asked = `voice_name "${voiceName.slice(0, 80)}", language_code "${languageCode.slice(0, 20)}"`;
  const choices = isEnglish
    ? `The voices are ${VOICES.map(fullName).join(", ")}`
    : "The languages are en-US and en-GB";
  throw invalidArgument(`Model is not available on server: ${asked}. ${choices}.`);
}
