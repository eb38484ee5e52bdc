import type { WhisperConfig } from "../../../../models/catalog/whisper-config.ts";
import type { MelFrames } from "../../../audio/mel.ts";
import type { Graph } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { SAMPLE_RATE_HZ } from "../recogniser.ts";
import { encodeAudio } from "./encode-audio.ts";
import { type Path, type SearchOptions, search } from "./search.ts";
import { chainOf, childOf, type TokenNode, TokenTree } from "./token-tree.ts";
import { lastHeardSample } from "./unheard-speech.ts";
import {
  NO_SPEECH,
  NO_TIMESTAMPS,
  START_OF_TRANSCRIPT,
  TRANSCRIBE,
  type Vocabulary,
} from "./vocabulary.ts";

export interface WhisperParts {
  readonly config: WhisperConfig;
  readonly vocabulary: Vocabulary;
  readonly encoder: Graph;
  readonly decoder: Graph;
  /** On a GPU each output that is read costs a round trip. */
  readonly readsAreSlow: boolean;
}

export interface WindowOptions extends Omit<SearchOptions, "vocabulary" | "maxTokens"> {
  readonly work: Work;
  readonly positions: number;
  readonly language: string | undefined;
  readonly wordTimes: boolean;
  readonly isFinal: boolean;
}

export interface Decoding {
  readonly language: string;
  readonly noSpeechProbability: number;
  readonly paths: readonly Path[];
  /** How far into the audio the best path listened. Only a final pass finds out. */
  readonly lastHeard?: number;
}

const USUAL_CANDIDATES = 12;
/** A boost can lift a token from far down the list. */
const BOOSTED_CANDIDATES = 96;
/** The decoder has 448 positions, of which the prompt takes four. */
const MAX_TOKENS = 444;

/** Encodes one window of audio and searches for its text. */
export async function decodeWindow(
  parts: WhisperParts,
  mel: MelFrames,
  options: WindowOptions,
): Promise<Decoding> {
  const { config, vocabulary } = parts;
  const { work, phrases, alternatives, draft } = options;
  const audio = await encodeAudio(parts.encoder, mel, options.positions, work);
  const tree = new TokenTree(parts.decoder, config, audio, {
    work,
    candidateCount: phrases ? BOOSTED_CANDIDATES : USUAL_CANDIDATES + alternatives,
    keepsAlignment: options.wordTimes || !parts.readsAreSlow,
  });
  try {
    const start = childOf(undefined, START_OF_TRANSCRIPT);
    const language = options.language ?? (await detectLanguage(tree, start, config));
    const prompt = chainOf(start, [config.languageTokens[language], TRANSCRIBE, NO_TIMESTAMPS]);
    const promptEnd = prompt[prompt.length - 1];
    await tree.evaluate([start, ...prompt, ...chainOf(promptEnd, draft)]);
    const maxTokens = tokensThatFit(mel.sampleCount / SAMPLE_RATE_HZ, language);
    const noSpeech = start.evaluation?.candidates.find(({ token }) => token === NO_SPEECH);
    const paths = await search(tree, promptEnd, { ...options, vocabulary, maxTokens });
    const isChecked = options.isFinal && paths[0]?.isFinished;
    return {
      language,
      noSpeechProbability: noSpeech?.probability ?? 0,
      paths,
      lastHeard: isChecked
        ? await lastHeardSample(tree, paths[0], vocabulary, mel.sampleCount)
        : undefined,
    };
  } finally {
    tree.dispose();
  }
}

async function detectLanguage(
  tree: TokenTree,
  start: TokenNode,
  config: WhisperConfig,
): Promise<string> {
  await tree.evaluate([start]);
  const languages = new Map(Object.entries(config.languageTokens).map(([code, id]) => [id, code]));
  const best = start.evaluation?.candidates.find(({ token }) => languages.has(token));
  return languages.get(best?.token ?? -1) ?? "en";
}

/** More than the fastest speech needs. Other languages take more tokens for a word than English. */
function tokensThatFit(seconds: number, language: string): number {
  const tokensPerSecond = language === "en" ? 9 : 30;
  return Math.min(MAX_TOKENS, Math.ceil(10 + tokensPerSecond * seconds));
}
