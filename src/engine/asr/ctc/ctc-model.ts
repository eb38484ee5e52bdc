import { CTC_MODEL } from "../../../../models/catalog/ctc.ts";
import type { ModelDefinition } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { probeSignal } from "../probe-signal.ts";
import type { Recogniser } from "../recogniser.ts";
import { type AcousticModel, loadAcousticModel } from "./acoustic-model.ts";
import { Alphabet } from "./alphabet.ts";
import { prepareDecoder, speechLogOddsOf } from "./decoder.ts";
import { type AlignedWord, align } from "./forced-alignment.ts";
import { matchesProbe } from "./known-answer.ts";

interface CtcRecogniser extends Recogniser {
  readonly emit: AcousticModel;
  /** When each of `words` is said. A word without letters, or that does not fit, has no time. */
  align(
    samples: Float32Array,
    words: readonly string[],
    work: Work,
  ): Promise<(Omit<AlignedWord, "logProbability"> | undefined)[]>;
}

/** wav2vec 2.0, which spells English letter by letter, in lower case and without marks. */
export const ctcModel: ModelDefinition<CtcRecogniser> = {
  id: CTC_MODEL.id,

  async load(context) {
    const emit = await loadAcousticModel(context);
    const alphabet = new Alphabet(await context.readJson("vocabulary.json"));
    return {
      punctuates: false,
      emit,
      prepare(options) {
        const decode = prepareDecoder(alphabet, options);
        return async (samples, pass) => {
          const emissions = await emit(samples, pass.work);
          const hypotheses = await decode(emissions, pass);
          return { language: "en", hypotheses, speechLogOdds: speechLogOddsOf(emissions) };
        };
      },
      async align(samples, words, work) {
        const heard = words.map((word) => alphabet.hear(word));
        const aligned = align(await emit(samples, work), heard.flat()) ?? [];
        return heard.map(({ length }) => {
          const parts = aligned.splice(0, length);
          return parts[0] && { startMs: parts[0].startMs, endMs: parts[length - 1].endMs };
        });
      },
    };
  },

  givesKnownAnswer: async (model, work) => matchesProbe(await model.emit(probeSignal(), work)),
};
