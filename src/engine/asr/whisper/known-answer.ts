import { melFrames } from "../../../audio/mel.ts";
import type { Work } from "../../scheduler.ts";
import { probeSignal } from "../probe-signal.ts";
import type { WhisperParts } from "./decode-window.ts";
import { encodeAudio, shortWindow } from "./encode-audio.ts";
import { chainOf, childOf, TokenTree } from "./token-tree.ts";
import { END_OF_TEXT, START_OF_TRANSCRIPT } from "./vocabulary.ts";

const ENGLISH = 50_259;
const FOX = 21_026;

/** The prompt, then "The quick brown fox jumps over the lazy dog, and the quick brown fox runs off." */
const TOKENS = [
  ENGLISH,
  50359,
  50363,
  440,
  1702,
  6292,
  FOX,
  16704,
  670,
  264,
  14847,
  3000,
  11,
  293,
  264,
  1702,
  6292,
  FOX,
  6676,
  766,
  13,
];

/** PyTorch's probability that the probe is English, from models/reference/whisper.json. */
const ENGLISH_PROBABILITY: Record<string, number> = {
  "whisper-tiny": 0.64,
  "whisper-base": 0.42,
  "whisper-small": 0.39,
};
const TOLERANCE = 0.15;

/** The language rests on the encoder and cross-attention, and the second "fox" on self-attention. */
export async function matchesProbe(
  id: string,
  { encoder, decoder, config }: WhisperParts,
  work: Work,
): Promise<boolean> {
  const samples = probeSignal();
  const audio = await encodeAudio(encoder, melFrames(samples), shortWindow(samples.length), work);
  const tree = new TokenTree(decoder, config, audio, {
    work,
    candidateCount: 4,
    keepsAlignment: false,
  });
  try {
    const start = childOf(undefined, START_OF_TRANSCRIPT);
    const nodes = [start, ...chainOf(start, TOKENS)];
    await tree.evaluate(nodes);
    const probability = (row: number, token: number) =>
      nodes[row].evaluation?.candidates.find((candidate) => candidate.token === token)
        ?.probability ?? 0;
    return (
      Math.abs(probability(0, ENGLISH) - ENGLISH_PROBABILITY[id]) < TOLERANCE &&
      probability(TOKENS.lastIndexOf(FOX), FOX) > 0.6 &&
      probability(TOKENS.length, END_OF_TEXT) > 0.4
    );
  } finally {
    tree.dispose();
  }
}
