import { WHISPER_LANGUAGES } from "./languages.ts";
import {
  AS_EXPORTED,
  type HubFile,
  type ModelEntry,
  QUANTISED,
  UNQUANTISED,
} from "./model-entry.ts";
import type { RecogniserEntry } from "./recogniser-entry.ts";
import { pinned } from "./repositories.ts";

export const DEFAULT_ASR_MODEL = "whisper-base";
/** What "More accurate" adds for finals, unless the operator has chosen another. */
export const SUGGESTED_FINAL_MODEL = "whisper-small";
/** The `revision` of each build in a family, the operator's own models too. */
export const WHISPER_REVISION = 6;
export const NEMO_REVISION = 1;
/** Users report that Parakeet in 8 bits loses words past 20 s: github.com/istupakov/onnx-asr/issues/126. */
export const NEMO_IN_8_BITS = { needsWasm: true, windowMs: 20_000 };

/** The figures of docs/accuracy.md and docs/performance.md. */
function measured(wordErrorRate: number, speed: number) {
  return {
    wordErrorRate: {
      value: wordErrorRate,
      source: "measured on 166 clips of LibriSpeech test-clean",
    },
    speed: { value: speed, source: "measured on two AMD EPYC cores with VNNI" },
  };
}

type Checksum = Pick<HubFile, "bytes" | "sha256">;

const WHISPER_TOKENIZER: Checksum = {
  bytes: 2_480_466,
  sha256: "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566",
};

function whisper(
  size: "tiny" | "base" | "small",
  facts: Pick<RecogniserEntry, "approximateBytes" | "wordErrorRate" | "speed">,
  files: Record<"weights" | "config" | "generation", Checksum>,
): RecogniserEntry {
  const repository = pinned(`openai/whisper-${size}`);
  return {
    id: `whisper-${size}`,
    title: `Whisper ${size}`,
    job: "recognition",
    licence: "Apache-2.0",
    family: "whisper",
    languages: WHISPER_LANGUAGES,
    aliases: [],
    abilities: { punctuation: true, languageDetection: true, translation: true, ranking: true },
    revision: WHISPER_REVISION,
    sources: {
      "model.safetensors": { ...repository, path: "model.safetensors", ...files.weights },
      "config.json": { ...repository, path: "config.json", ...files.config },
      "generation_config.json": {
        ...repository,
        path: "generation_config.json",
        ...files.generation,
      },
      "tokenizer.json": { ...repository, path: "tokenizer.json", ...WHISPER_TOKENIZER },
      silence: { bundled: `models/trained/whisper-silence/${size}.safetensors` },
    },
    formats: QUANTISED,
    ...facts,
  };
}

const WAV2VEC2_REPOSITORY = pinned("facebook/wav2vec2-base-960h");
const PARAKEET_REPOSITORY = pinned("istupakov/parakeet-tdt-0.6b-v3-onnx");

function withDraftHead(entry: RecogniserEntry): RecogniserEntry {
  const stem = `models/trained/${entry.id}-draft`;
  const head = {
    draft: { bundled: `${stem}.safetensors` },
    draftPieces: { bundled: `${stem}.json` },
  };
  return { ...entry, sources: { ...entry.sources, ...head } };
}

export const RECOGNISERS: readonly RecogniserEntry[] = [
  whisper(
    "tiny",
    { approximateBytes: 41e6, ...measured(8.3, 97) },
    {
      weights: {
        bytes: 151_061_672,
        sha256: "7ebd0e69e78190ffe1438491fa05cc1f5c1aa3a4c4db3bc1723adbb551ea2395",
      },
      config: {
        bytes: 1983,
        sha256: "ffdccec4f3211f4c63310f2b7098f309fe70f3952cedc5e4d11e43f5b2379b98",
      },
      generation: {
        bytes: 3747,
        sha256: "a5d5325911f16e74001a72fa13d6e208eee51548f994646de1f4b4cc8b35b512",
      },
    },
  ),
  withDraftHead(
    whisper(
      "base",
      { approximateBytes: 76e6, ...measured(5.6, 80) },
      {
        weights: {
          bytes: 290_403_936,
          sha256: "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b",
        },
        config: {
          bytes: 1983,
          sha256: "a153c53883a6799b6f056b4a8d1a515c9926d03994682ba88a7616618d7da0c1",
        },
        generation: {
          bytes: 3807,
          sha256: "444b3f636d2fff89dd9ecf549e2a085b61f7ff0fa0246d4628bac6a3b8cc9ba4",
        },
      },
    ),
  ),
  withDraftHead(
    whisper(
      "small",
      { approximateBytes: 250e6, ...measured(3.4, 28) },
      {
        weights: {
          bytes: 966_995_080,
          sha256: "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b",
        },
        config: {
          bytes: 1967,
          sha256: "e6a2b489da1b5aed65a8eb8d1e7466fa867ad5643a8bc138ba708bd56b2875c4",
        },
        generation: {
          bytes: 3868,
          sha256: "71565b8ef50d0bf7a1193ed4bbed195b94e70c18894d81bba2f1233dcec3ab53",
        },
      },
    ),
  ),
  {
    id: "wav2vec2-base",
    title: "wav2vec 2.0 base (English)",
    job: "recognition",
    licence: "Apache-2.0",
    family: "wav2vec2",
    languages: ["en"],
    aliases: [],
    standsInFor: ["Jasper", "Quartznet"],
    abilities: { punctuation: false, languageDetection: false },
    revision: 2,
    sources: {
      weights: {
        ...WAV2VEC2_REPOSITORY,
        path: "model.safetensors",
        bytes: 377_607_901,
        sha256: "8aa76ab2243c81747a1f832954586bc566090c83a0ac167df6f31f0fa917d74a",
      },
      vocabulary: {
        ...WAV2VEC2_REPOSITORY,
        path: "vocab.json",
        bytes: 291,
        sha256: "19727f8944fe6459fc3f240ae2c198395b740f6a029bd23e06656266b83bcf64",
      },
    },
    formats: QUANTISED,
    approximateBytes: 124e6,
    ...measured(3.3, 32),
  },
  {
    id: "parakeet-tdt-0.6b-v3",
    title: "Parakeet TDT 0.6B v3",
    job: "recognition",
    licence: "CC-BY-4.0",
    family: "nemo",
    languages: "bg cs da de el en es et fi fr hr hu it lt lv mt nl pl pt ro ru sk sl sv uk".split(
      " ",
    ),
    aliases: ["Parakeet"],
    abilities: { punctuation: true, languageDetection: false },
    revision: NEMO_REVISION,
    sources: {
      encoder: {
        ...PARAKEET_REPOSITORY,
        path: "encoder-model.int8.onnx",
        bytes: 652_183_999,
        sha256: "6139d2fa7e1b086097b277c7149725edbab89cc7c7ae64b23c741be4055aff09",
      },
      decoder: {
        ...PARAKEET_REPOSITORY,
        path: "decoder_joint-model.int8.onnx",
        bytes: 18_202_004,
        sha256: "eea7483ee3d1a30375daedc8ed83e3960c91b098812127a0d99d1c8977667a70",
      },
      vocabulary: {
        ...PARAKEET_REPOSITORY,
        path: "vocab.txt",
        bytes: 93_939,
        sha256: "d58544679ea4bc6ac563d1f545eb7d474bd6cfa467f0a6e2c1dc1c7d37e3c35d",
      },
    },
    formats: AS_EXPORTED,
    approximateBytes: 671e6,
    ...NEMO_IN_8_BITS,
  },
];

export const RNNOISE: ModelEntry = {
  id: "rnnoise",
  title: "RNNoise",
  job: "speech-detection",
  licence: "BSD-3-Clause",
  recipe: "copy",
  revision: 1,
  sources: { "rnnoise.wasm": { bundled: "models/vendor/rnnoise.wasm" } },
  formats: UNQUANTISED,
  approximateBytes: 112e3,
};
