import { frameLevels, peakLevel, SILENCE_DB } from "../../../audio/loudness.ts";
import { type MelFrames, melFrames } from "../../../audio/mel.ts";
import type {
  Hypothesis,
  Pass,
  Recogniser,
  RecognitionOptions,
  Transcribe,
  Transcript,
} from "../recogniser.ts";
import { type Decoding, decodeWindow, type WhisperParts } from "./decode-window.ts";
import { FULL_WINDOW, shortWindow } from "./encode-audio.ts";
import { hasLooped, isDoubtful, isNoise } from "./guards.ts";
import { PhraseTrie } from "./phrase-trie.ts";
import { meanLogProbability, type Path } from "./search.ts";
import { splitWords } from "./split-words.ts";
import { wordTimes } from "./timed-words.ts";
import { suppressDigits, suppressLoops, suppressNonSpeech } from "./token-filters.ts";
import { unheardStart, withRest } from "./unheard-speech.ts";

/** Quieter audio is raised to this level, in the range that the model was trained on. */
const MIN_PEAK_DB = -30;

export class WhisperRecogniser implements Recogniser {
  readonly punctuates = true;
  /** Lets a pass reuse the mel frames of its draft. */
  readonly #melOf = new WeakMap<Transcript, MelFrames>();

  constructor(readonly parts: WhisperParts) {}

  prepare(options: RecognitionOptions): Transcribe {
    const phrases = options.phrases.length > 0 ? new PhraseTrie(options.phrases) : undefined;
    return (samples, pass) => this.#transcribe(samples, pass, options, phrases);
  }

  async #transcribe(
    samples: Float32Array,
    pass: Pass,
    options: RecognitionOptions,
    phrases: PhraseTrie | undefined,
  ): Promise<Transcript> {
    const { work, isFinal, draft } = pass;
    const peakDb = peakLevel(frameLevels(samples));
    if (peakDb <= SILENCE_DB) return { language: options.language ?? "en", hypotheses: [] };

    const frames = melFrames(samples, draft && this.#melOf.get(draft));
    const mel = amplified(frames, MIN_PEAK_DB - peakDb);
    const decoding = await this.#decode(mel, pass, options, phrases);

    const { language } = decoding;
    const paths = isNoise(decoding) || (!isFinal && hasLooped(decoding)) ? [] : decoding.paths;
    const transcript = {
      language,
      hypotheses: paths
        .map((path, rank) =>
          this.#hypothesis(path, language, isFinal && options.wordTimes && rank === 0 && samples),
        )
        .filter(({ words }) => words.some((word) => /[\p{L}\p{N}]/u.test(word.text))),
      tokens: paths[0]?.tokens,
      isDoubtful: isDoubtful(decoding),
    };
    this.#melOf.set(transcript, frames);

    const { lastHeard } = decoding;
    const restStart =
      lastHeard !== undefined &&
      transcript.hypotheses.length > 0 &&
      unheardStart(samples, lastHeard, transcript.hypotheses[0].words);
    if (!restStart) return transcript;
    const rest = await this.#transcribe(
      samples.subarray(restStart),
      { work, isFinal },
      { ...options, language, alternatives: 1 },
      phrases,
    );
    return withRest(transcript, rest, restStart);
  }

  /** Decodes the short window, and for a final the full one where that is worth its cost. */
  async #decode(
    mel: MelFrames,
    { work, isFinal, draft }: Pass,
    options: RecognitionOptions,
    phrases: PhraseTrie | undefined,
  ): Promise<Decoding> {
    const { config, vocabulary } = this.parts;
    const filters = [
      suppressNonSpeech(config.nonSpeechTokens),
      ...(options.verbatim ? [suppressDigits(vocabulary)] : []),
    ];
    // The stored silence was made from English, and costs other languages a little accuracy.
    const needsFullWindow = (language = "en") => isFinal && language !== "en";
    const window = {
      work,
      isFinal,
      filters,
      positions: needsFullWindow(options.language) ? FULL_WINDOW : shortWindow(mel.sampleCount),
      language: options.language,
      draft: draft?.tokens ?? [],
      alternatives: isFinal ? options.alternatives : 1,
      phrases: isFinal ? phrases : undefined,
      wordTimes: isFinal && options.wordTimes,
    };
    let decoding = await decodeWindow(this.parts, mel, window);
    if (!options.language && needsFullWindow(decoding.language) && !isNoise(decoding)) {
      const exact = { positions: FULL_WINDOW, draft: decoding.paths[0].tokens };
      decoding = await decodeWindow(this.parts, mel, { ...window, ...exact });
    }
    if (isFinal && hasLooped(decoding) && !isNoise(decoding)) {
      const exact = { positions: FULL_WINDOW, draft: [], filters: [...filters, suppressLoops] };
      decoding = await decodeWindow(this.parts, mel, { ...window, ...exact });
    }
    return decoding;
  }

  #hypothesis(path: Path, language: string, samplesToTime: Float32Array | false): Hypothesis {
    const spans = splitWords(path.tokens, this.parts.vocabulary, language);
    const times = samplesToTime ? wordTimes(path, spans, samplesToTime) : [];
    return {
      logProbability: meanLogProbability(path),
      words: spans.map(({ text, from, to }, index) => ({
        text,
        logProbability: meanLogProbability(path, from, to),
        ...(times[index] ?? { startMs: 0, endMs: 0 }),
      })),
    };
  }
}

function amplified(frames: MelFrames, gainDb: number): MelFrames {
  if (gainDb <= 0) return frames;
  return { ...frames, logPower: frames.logPower.map((bels) => bels + gainDb / 10) };
}
