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
  { name: "cori", title: "Cori", languageCode: "en-GB", gender: "female", loudnessLufs: -23 },
] as const;

/** Each name starts with the accent (American or British) and the gender. */
const KOKORO_LOUDNESS_LUFS = {
  af_heart: -23,
  af_alloy: -23,
  af_aoede: -23,
  af_bella: -23,
  af_jessica: -23,
  af_kore: -23,
  af_nicole: -23,
  af_nova: -23,
  af_river: -23,
  af_sarah: -23,
  af_sky: -23,
  am_adam: -23,
  am_echo: -23,
  am_eric: -23,
  am_fenrir: -23,
  am_liam: -23,
  am_michael: -23,
  am_onyx: -23,
  am_puck: -23,
  am_santa: -23,
  bf_alice: -23,
  bf_emma: -23,
  bf_isabella: -23,
  bf_lily: -23,
  bm_daniel: -23,
  bm_fable: -23,
  bm_george: -23,
  bm_lewis: -23,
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
