import { fullName, VOICES, type Voice } from "./voices.ts";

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

/**
 * Each voice of ours with the speakers of Azure, Polly and Watson that it stands in for. Speakers
 * who often share a script get different voices.
 */
// biome-ignore format: a table
const VENDOR_SPEAKERS: Readonly<Record<string, string>> = {
  af_heart: "Jenny Joanna Allison Ava", af_bella: "Aria Salli Lisa", af_sarah: "Sara Kendra Emily",
  af_nova: "Michelle Kimberly Nancy", af_kore: "Jane Ruth Olivia", af_sky: "Ana Ivy Amber",
  af_aoede: "Ashley Danielle Cora Elizabeth Monica", am_michael: "Guy Matthew Michael",
  am_fenrir: "Davis Joey Henry", am_puck: "Andrew Stephen Jason", am_eric: "Eric Gregory Tony",
  am_echo: "Christopher Justin Kevin", am_onyx: "Roger Brandon Jacob Steffan",
  bf_emma: "Sonia Amy Kate", bf_isabella: "Libby Emma Charlotte", bf_lily: "Maisie Natasha Nicole",
  bm_george: "Ryan Brian James", bm_fable: "Thomas Arthur William Russell",
};
/** Google names its speakers by letter. These are the women's; the others are men's. */
const GOOGLE_WOMEN: Readonly<Record<string, string>> = {
  US: "CEFGHO",
  GB: "ACFN",
  AU: "AC",
  IN: "ADE",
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

/** The first voice like `like` in what is not asked for, or a later one for a higher `rank`. */
function voiceWith(like: Voice, gender: string, languageCode: string, rank = 0): Voice {
  const fits = VOICES.filter(
    (voice) => voice.gender === gender && voice.languageCode === languageCode,
  );
  const kin = fits.filter(({ family }) => family === like.family);
  const choices = kin.length > 0 ? kin : fits;
  return choices[rank % choices.length] ?? like;
}

/** "en-US-JennyNeural", "Joanna", "en-US_AllisonV3Voice" or "en-GB-Neural2-B". */
function findVendorVoice(name: string): Voice | undefined {
  const [, region, letter] = /^en-([A-Z]{2})-\w+-([A-Z])$/.exec(name) ?? [];
  if (letter) {
    const gender = GOOGLE_WOMEN[region]?.includes(letter) ? "female" : "male";
    const rank = letter.charCodeAt(0) - "A".charCodeAt(0);
    return voiceWith(
      findVoice("Kokoro") as Voice,
      gender,
      region === "US" ? "en-US" : "en-GB",
      rank,
    );
  }
  const speaker = /^(?:.*en-[A-Z]{2}(?:[-_]|, ))?([A-Z][a-z]+)/.exec(name)?.[1] ?? "";
  const [ours] =
    Object.entries(VENDOR_SPEAKERS).find(([, all]) => all.split(" ").includes(speaker)) ?? [];
  return VOICES.find((voice) => voice.name === ours);
}

/** The voice for an SSML `<voice>` tag in a script of `own`'s. Undefined for an unknown name. */
export function voiceForTag(
  { name, gender, languageCode }: { name?: string; gender?: string; languageCode?: string },
  own: Voice,
): Voice | undefined {
  const named = name?.trim() ? (findVoice(name) ?? findVendorVoice(name.trim())) : undefined;
  if (named || (name?.trim() && !gender)) return named;
  const language = languageCode ? defaultVoice(languageCode).languageCode : own.languageCode;
  const sex = gender?.toLowerCase() ?? own.gender;
  return sex === own.gender && language === own.languageCode ? own : voiceWith(own, sex, language);
}
