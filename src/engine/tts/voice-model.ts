import type { Voice } from "../../../models/catalog/voices.ts";
import type { Work } from "../scheduler.ts";
import type { EspeakAccent } from "./espeak.ts";

/** The symbols that open and close a phrase. The others are phonemes, marks and the space. */
export const PHRASE_START = "^";
export const PHRASE_END = "$";

/** One step of a model's input. */
export interface ModelToken {
  readonly id: number;
  /** A blank between symbols, which fast speech may skip. */
  readonly isBlank?: boolean;
}

/** A phrase that the model has read, but not yet voiced. */
export interface Reading {
  /** How many frames the model gives each token. */
  readonly frames: readonly number[];
  /** Gives exactly the samples of `frames`, with each token's pitch moved by `pitchHz`. */
  render(frames: readonly number[], pitchHz: readonly number[]): AsyncIterable<Float32Array>;
}

export interface Delivery {
  readonly voice: Voice;
  readonly work: Work;
  /** Turns off the random variation of a model that has any. */
  readonly isSteady?: boolean;
}

export interface VoiceModel {
  readonly frameSamples: number;
  /** How much text goes into a phrase, and into the first phrase of a long text. */
  readonly phraseCharacters: { readonly usual: number; readonly first: number };
  readonly maxTokens: number;
  /** The silence between sentences that the model does not make itself. */
  readonly sentenceGapMs: number;
  accentOf(voice: Voice): EspeakAccent;
  /** Empty for a symbol that the model does not know. */
  tokensOf(symbol: string, voice: Voice): ModelToken[];
  read(ids: Int32Array, delivery: Delivery): Promise<Reading>;
}

/** A signal as the voices' graphs take it. */
export function signalTensor(data: Float32Array, channels: number) {
  return { data, dims: [1, 1, data.length / channels, channels] };
}

/** The index of the token that each frame belongs to. */
export function tokenOfFrame(frames: readonly number[]): Int32Array {
  return Int32Array.from(frames.flatMap((count, token) => Array<number>(count).fill(token)));
}
