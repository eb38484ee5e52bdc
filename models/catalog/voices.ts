import { MEASUREMENTS, type VoiceSound } from "./voice-measurements.ts";

export interface Voice {
  /** Requests name a voice as `<family>.<name>`, the way that Riva names a subvoice. */
  readonly family: "Piper" | "Kokoro";
  readonly name: string;
  readonly title: string;
  readonly modelId: string;
  readonly languageCode: "en-US" | "en-GB";
  readonly gender: "female" | "male";
  readonly sampleRateHz: number;
  /** The model's own loudness. */
  readonly loudnessLufs: number;
  readonly sound: VoiceSound;
}

export const KOKORO_MODEL_ID = "kokoro";
/** Where the build puts the voices of npm `kokoro-js`, from the package root. */
export const KOKORO_VOICE_FOLDER = "models/vendor/kokoro-voices";

const PIPER_VOICES = [
  { name: "ljspeech", title: "LJSpeech", languageCode: "en-US", gender: "female" },
  { name: "john", title: "John", languageCode: "en-US", gender: "male" },
  { name: "cori", title: "Cori", languageCode: "en-GB", gender: "female" },
] as const;

/** Each name starts with the accent (American or British) and the gender. */
const KOKORO_NAMES = Object.keys(MEASUREMENTS).filter((name) => /^[ab][fm]_/.test(name));

function measured(name: string): Pick<Voice, "loudnessLufs" | "sound"> {
  const [loudnessLufs, pitchHz, rangeSemitones, wordsPerMinute] = MEASUREMENTS[name];
  return { loudnessLufs, sound: { pitchHz, rangeSemitones, wordsPerMinute } };
}

/** The first voice of a language is its default. */
export const VOICES: readonly Voice[] = [
  ...PIPER_VOICES.map(
    (voice): Voice => ({
      ...voice,
      family: "Piper",
      modelId: `piper-${voice.name}`,
      sampleRateHz: 22_050,
      ...measured(voice.name),
    }),
  ),
  ...KOKORO_NAMES.map(
    (name): Voice => ({
      family: "Kokoro",
      name,
      title: name[3].toUpperCase() + name.slice(4),
      modelId: KOKORO_MODEL_ID,
      languageCode: name[0] === "a" ? "en-US" : "en-GB",
      gender: name[1] === "f" ? "female" : "male",
      sampleRateHz: 24_000,
      ...measured(name),
    }),
  ),
];

export function fullName(voice: Voice): string {
  return `${voice.family}.${voice.name}`;
}
