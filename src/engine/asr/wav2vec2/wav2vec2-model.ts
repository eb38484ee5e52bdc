import type { LoadContext } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { probeSignal } from "../probe-signal.ts";
import type { Recogniser } from "../recogniser.ts";
import { type AcousticModel, loadAcousticModel } from "./acoustic-model.ts";
import { Alphabet } from "./alphabet.ts";
import { prepareDecoder, speechLogOddsOf } from "./decoder.ts";
import type { Emissions } from "./emissions.ts";
import { type AlignedWord, align } from "./forced-alignment.ts";

interface Wav2vec2Recogniser extends Recogniser {
  readonly emit: AcousticModel;
  /** When each of `words` is said. A word without letters, or that does not fit, has no time. */
  align(
    samples: Float32Array,
    words: readonly string[],
    work: Work,
  ): Promise<(Omit<AlignedWord, "logProbability"> | undefined)[]>;
}

/** wav2vec 2.0, which spells English letter by letter, in lower case and without marks. */
export async function loadWav2vec2(context: LoadContext): Promise<Wav2vec2Recogniser> {
  const emit = await loadAcousticModel(context);
  const alphabet = new Alphabet(await context.readJson("vocabulary.json"));
  return {
    emit,
    prepare(options) {
      const decode = prepareDecoder(alphabet, options);
      return async (samples, pass) => {
        const emissions = await emit(samples, pass.work);
        const hypotheses = await decode(emissions, pass);
        return { language: "en", hypotheses, speechLogOdds: speechLogOddsOf(emissions) };
      };
    },
    probe: async (work) => probeMeans(await emit(probeSignal(), work)),
    async align(samples, words, work) {
      const heard = words.map((word) => alphabet.hear(word));
      const aligned = align(await emit(samples, work), heard.flat()) ?? [];
      return heard.map(({ length }) => {
        const parts = aligned.splice(0, length);
        return parts[0] && { startMs: parts[0].startMs, endMs: parts[length - 1].endMs };
      });
    },
  };
}

/** Quantisation moves a token's mean log-probability by up to 0.3, and a fault by more than 0.75. */
const PROBE_NATS = 5;

/** Each token's mean log-probability, scaled to move as a probability does. Most are too rare for that. */
export function probeMeans(emissions: Emissions): number[] {
  return Array.from(emissions[0], (_, token) => {
    const sum = emissions.reduce((total, frame) => total + frame[token], 0);
    return sum / emissions.length / PROBE_NATS;
  });
}
