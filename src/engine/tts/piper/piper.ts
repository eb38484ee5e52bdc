import type { ModelDefinition } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";

interface PiperConfig {
  readonly audio: { readonly sample_rate: number };
  readonly phoneme_id_map: Readonly<Record<string, readonly number[]>>;
}

interface Piper {
  readonly sampleRateHz: number;
  speak(phonemes: string, work: Work): Promise<Float32Array>;
}

export function piper(id: string): ModelDefinition<Piper> {
  return {
    id,
    async load(context) {
      const config = await context.readJson<PiperConfig>("config.json");
      const graph = await context.openGraph("model.onnx");
      const idsOf = (symbol: string) => config.phoneme_id_map[symbol] ?? [];
      return {
        sampleRateHz: config.audio.sample_rate,
        async speak(phonemes, work) {
          const ids = [..."^", ...phonemes.normalize("NFD")]
            .flatMap(idsOf)
            .flatMap((each) => [each, ...idsOf("_")])
            .concat(idsOf("$"));
          const { output } = await graph.run(work, {
            input: { data: BigInt64Array.from(ids, BigInt), dims: [1, ids.length] },
            input_lengths: { data: BigInt64Array.of(BigInt(ids.length)), dims: [1] },
            scales: { data: Float32Array.of(0, 1, 0), dims: [3] },
          });
          return output.data as Float32Array;
        },
      };
    },
  };
}
