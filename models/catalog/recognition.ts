import { CTC_MODEL } from "./ctc.ts";
import { type HubFile, type ModelEntry, QUANTISED, UNQUANTISED } from "./model-entry.ts";
import { pinned } from "./repositories.ts";

export const DEFAULT_ASR_MODEL = "whisper-base";

type Checksum = Pick<HubFile, "bytes" | "sha256">;

const WHISPER_TOKENIZER: Checksum = {
  bytes: 2_480_466,
  sha256: "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566",
};

function whisper(
  size: "tiny" | "base" | "small",
  approximateBytes: number,
  files: Record<"weights" | "config" | "generation", Checksum>,
): ModelEntry {
  const repository = pinned(`openai/whisper-${size}`);
  return {
    id: `whisper-${size}`,
    title: `Whisper ${size}`,
    job: "recognition",
    licence: "Apache-2.0",
    recipe: "whisper",
    revision: 2,
    sources: {
      weights: { ...repository, path: "model.safetensors", ...files.weights },
      config: { ...repository, path: "config.json", ...files.config },
      generation: { ...repository, path: "generation_config.json", ...files.generation },
      tokenizer: { ...repository, path: "tokenizer.json", ...WHISPER_TOKENIZER },
      silence: { bundled: `models/trained/whisper-silence/${size}.safetensors` },
    },
    formats: QUANTISED,
    approximateBytes,
  };
}

export const RECOGNITION_MODELS: readonly ModelEntry[] = [
  whisper("tiny", 41e6, {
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
  }),
  whisper("base", 76e6, {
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
  }),
  whisper("small", 248e6, {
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
  }),
  CTC_MODEL,
  {
    id: "rnnoise",
    title: "RNNoise",
    job: "speech-detection",
    licence: "BSD-3-Clause",
    recipe: "copy",
    revision: 1,
    sources: { "rnnoise.wasm": { bundled: "models/vendor/rnnoise.wasm" } },
    formats: UNQUANTISED,
    approximateBytes: 112e3,
  },
];
