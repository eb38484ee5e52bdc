export interface Voice {
  /** Requests name a voice as `<family>.<name>`, the way that Riva names a subvoice. */
  readonly family: "Piper" | "Kokoro";
  readonly name: string;
  readonly title: string;
  readonly modelId: string;
  readonly languageCode: "en-US" | "en-GB";
  readonly gender: "female" | "male";
  readonly sampleRateHz: number;
  /** The model's own loudness, as `npm run eval -- voice-loudness` measures it. */
  readonly loudnessLufs: number;
}

export const KOKORO_MODEL_ID = "kokoro";
/** Where the build puts the voices of npm `kokoro-js`, from the package root. */
export const KOKORO_VOICE_FOLDER = "models/vendor/kokoro-voices";

const PIPER_VOICES = [
  {
    name: "ljspeech",
    title: "LJSpeech",
    languageCode: "en-US",
    gender: "female",
    loudnessLufs: -23.3,
  },
  { name: "john", title: "John", languageCode: "en-US", gender: "male", loudnessLufs: -28.3 },
  { name: "cori", title: "Cori", languageCode: "en-GB", gender: "female", loudnessLufs: -25.6 },
] as const;

/** Each name starts with the accent (American or British) and the gender. */
const KOKORO_LOUDNESS_LUFS = {
  af_heart: -21.8,
  af_alloy: -20.3,
  af_aoede: -17.5,
  af_bella: -21.5,
  af_jessica: -20.9,
  af_kore: -18.3,
  af_nicole: -21.2,
  af_nova: -25.7,
  af_river: -20.1,
  af_sarah: -19.9,
  af_sky: -23.1,
  am_adam: -17.6,
  am_echo: -21,
  am_eric: -20.5,
  am_fenrir: -18.1,
  am_liam: -20.7,
  am_michael: -22.9,
  am_onyx: -20.9,
  am_puck: -17.6,
  am_santa: -21.6,
  bf_alice: -19.7,
  bf_emma: -19.1,
  bf_isabella: -16.5,
  bf_lily: -20.4,
  bm_daniel: -20.7,
  bm_fable: -20.7,
  bm_george: -20.9,
  bm_lewis: -22.4,
};

/** The first voice of a language is its default. */
export const VOICES: readonly Voice[] = [
  ...PIPER_VOICES.map(
    (voice): Voice => ({
      ...voice,
      family: "Piper",
      modelId: `piper-${voice.name}`,
      sampleRateHz: 22_050,
    }),
  ),
  ...Object.entries(KOKORO_LOUDNESS_LUFS).map(
    ([name, loudnessLufs]): Voice => ({
      family: "Kokoro",
      name,
      title: name[3].toUpperCase() + name.slice(4),
      modelId: KOKORO_MODEL_ID,
      languageCode: name[0] === "a" ? "en-US" : "en-GB",
      gender: name[1] === "f" ? "female" : "male",
      sampleRateHz: 24_000,
      loudnessLufs,
    }),
  ),
];

export function fullName(voice: Voice): string {
  return `${voice.family}.${voice.name}`;
}
