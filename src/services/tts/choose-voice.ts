import { fullName, VOICES, type Voice } from "../../../models/catalog/voices.ts";
import { invalidArgument } from "../status-errors.ts";

/** NVIDIA's speakers, by the part of their names that follows the model and the locale. */
const MAGPIE_SPEAKERS: Readonly<Record<string, string>> = {
  ...{ Aria: "af_heart", Mia: "af_bella", Sofia: "af_sarah", Louise: "bf_emma" },
  ...{ Isabela: "bf_isabella", Leo: "am_michael", Jason: "am_fenrir", Ray: "am_puck" },
  ...{ Diego: "am_eric", Pascal: "bm_george", Female: "af_heart", Male: "am_michael" },
};

/** NVIDIA's names, and the voice of ours that each selects. More may follow, such as an emotion. */
const ALIASES: Readonly<Record<string, string>> = {
  "English-US.Female": "ljspeech",
  "English-US.Female-1": "ljspeech",
  "English-US.Male": "john",
  "English-US.Male-1": "john",
  ...Object.fromEntries(
    Object.entries(MAGPIE_SPEAKERS).map(([speaker, name]) => [
      `Magpie-Multilingual.EN-US.${speaker}`,
      name,
    ]),
  ),
};

/** NVIDIA's models without a speaker, which take their first. */
const BARE_MODELS: Readonly<Record<string, string>> = {
  "English-US": "ljspeech",
  "Magpie-Multilingual": "af_heart",
  "Magpie-Multilingual.EN-US": "af_heart",
};

export function aliasesOf(voice: Voice): string[] {
  return Object.keys(ALIASES).filter((alias) => ALIASES[alias] === voice.name);
}

/** Letter case and the kind of separator do not matter. */
const keyOf = (name: string) => name.trim().toLowerCase().replace(/[._-]/g, ".");

/** A voice by its full name, its own name, its family or one of NVIDIA's names. */
export function findVoice(name: string): Voice | undefined {
  const key = keyOf(name)
    .replace(/^english\.us\.radtts(?:pp)?/, "english.us")
    .replace(/^magpie\.(?:zeroshot|flow)/, "magpie.multilingual.en.us");
  const isAlias = ([alias]: [string, string]) => `${key}.`.startsWith(`${keyOf(alias)}.`);
  const [, aliased] =
    Object.entries(ALIASES).find(isAlias) ??
    Object.entries(BARE_MODELS).find(([model]) => keyOf(model) === key) ??
    [];
  return VOICES.find(
    (voice) =>
      voice.name === aliased ||
      [fullName(voice), voice.name, voice.family].some((each) => keyOf(each) === key),
  );
}

export function defaultVoice(languageCode: string): Voice {
  return VOICES.find((voice) => keyOf(voice.languageCode) === keyOf(languageCode)) ?? VOICES[0];
}

/** A named voice speaks in its own accent, whichever English is asked for. */
export function chooseVoice(voiceName: string, languageCode: string): Voice {
  const isEnglish = /^(?:en(?:\..*)?)?$/.test(keyOf(languageCode));
  const voice = voiceName.trim() ? findVoice(voiceName) : defaultVoice(languageCode);
  if (voice && isEnglish) return voice;
  // Riva's clients look for the first words.
  const asked = `voice_name "${voiceName.slice(0, 80)}", language_code "${languageCode.slice(0, 20)}"`;
  const choices = isEnglish
    ? `The voices are ${VOICES.map(fullName).join(", ")}`
    : "The languages are en-US and en-GB";
  throw invalidArgument(`Model is not available on server: ${asked}. ${choices}.`);
}
