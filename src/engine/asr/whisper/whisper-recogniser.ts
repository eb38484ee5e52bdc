import { joinSamples } from "../../../audio/join.ts";
import { frameLevels, peakLevel, SILENCE_DB } from "../../../audio/loudness.ts";
import { type MelFrames, melFrames } from "../../../audio/mel.ts";
import type { Work } from "../../scheduler.ts";
import type {
  Pass,
  Recogniser,
  RecognitionOptions,
  Transcribe,
  Transcript,
} from "../recogniser.ts";
import {
  decodeWindow,
  detectLanguages,
  type WhisperParts,
  type WindowOptions,
} from "./decode-window.ts";
import { FULL_WINDOW, shortWindow } from "./encode-audio.ts";
import { PhraseTrie } from "./phrase-trie.ts";
import { readDecoding } from "./read-decoding.ts";
import { suppressDigits, suppressNonSpeech } from "./token-filters.ts";

/** Quieter audio is raised to this level, in the range that the model was trained on. */
const MIN_PEAK_DB = -30;
/** "Comma" wins unless another spelling is 45 times as likely. At 12 it also beats a clear "karma". */
const COMMAND_BOOST = 8;

/** What all windows of a call share. */
type CallOptions = Pick<WindowOptions, "language" | "filters" | "phrases" | "alternatives">;

export class WhisperRecogniser implements Recogniser {
  readonly punctuates = true;
  /** Lets an interim pass reuse the mel frames of the one before it. */
  readonly #melOf = new WeakMap<Transcript, MelFrames>();

  constructor(readonly parts: WhisperParts) {}

  prepare({ language, alternatives, phrases, commands, verbatim }: RecognitionOptions): Transcribe {
    const { config, vocabulary } = this.parts;
    const boosted = [...commands.map((text) => ({ text, boost: COMMAND_BOOST })), ...phrases];
    const call = {
      language,
      alternatives,
      phrases: boosted.length > 0 ? new PhraseTrie(boosted) : undefined,
      filters: [
        suppressNonSpeech(config.nonSpeechTokens, vocabulary),
        ...(verbatim ? [suppressDigits(vocabulary)] : []),
      ],
    };
    return async (samples, pass) => {
      const options = { ...call, language: pass.language ?? language };
      if (peakLevel(frameLevels(samples)) <= SILENCE_DB) {
        return { language: options.language ?? "en", hypotheses: [] };
      }
      return pass.isFinal
        ? this.#final(samples, pass, options)
        : this.#interim(samples, pass, options);
    };
  }

  detectLanguage(samples: Float32Array, work: Work): Promise<ReadonlyMap<string, number>> {
    const mel = amplified(melFrames(samples), samples);
    return detectLanguages(this.parts, mel, { work, positions: shortWindow(samples.length) });
  }

  async #interim(
    samples: Float32Array,
    { work, draft }: Pass,
    call: CallOptions,
  ): Promise<Transcript> {
    const frames = melFrames(samples, draft && this.#melOf.get(draft));
    const decoding = await decodeWindow(this.parts, amplified(frames, samples), {
      ...call,
      work,
      positions: shortWindow(samples.length),
      contextText: "",
      draft: draft?.tokens ?? [],
      alternatives: 1,
      phrases: undefined,
      keepsAlignment: false,
    });
    const transcript = readDecoding(decoding, this.parts.vocabulary, undefined);
    this.#melOf.set(transcript, frames);
    return transcript;
  }

  async #final(
    segment: Float32Array,
    { work, draft, context }: Pass,
    call: CallOptions,
  ): Promise<Transcript> {
    const samples = context ? joinSamples([context.samples, segment]) : segment;
    const mel = amplified(melFrames(samples), samples);
    // The stored silence was made from English, and costs other languages a little accuracy.
    const decode = (language: string | undefined, tokens: readonly number[] = []) =>
      decodeWindow(this.parts, mel, {
        ...call,
        work,
        language,
        positions: (language ?? "en") === "en" ? shortWindow(samples.length) : FULL_WINDOW,
        contextText: context?.text ?? "",
        draft: tokens,
        keepsAlignment: true,
      });
    let decoding = await decode(call.language, draft?.tokens);
    if (!call.language && decoding.language !== "en" && decoding.paths.length > 0) {
      decoding = await decode(decoding.language, decoding.paths[0].tokens);
    }
    const contextLength = samples.length - segment.length;
    return readDecoding(decoding, this.parts.vocabulary, { samples, contextLength });
  }
}

function amplified(frames: MelFrames, samples: Float32Array): MelFrames {
  const gainDb = MIN_PEAK_DB - peakLevel(frameLevels(samples));
  if (gainDb <= 0) return frames;
  return { ...frames, logPower: frames.logPower.map((bels) => bels + gainDb / 10) };
}
