import { melFrames } from "../../../audio/mel.ts";
import type { Work } from "../../scheduler.ts";
import { probeSignal } from "../probe-signal.ts";
import { promptFor, type WhisperParts } from "./decode-window.ts";
import { encodeAudio, shortWindow } from "./encode-audio.ts";
import { probabilityOf } from "./first-impression.ts";
import { chainOf, childOf, TokenTree } from "./token-tree.ts";

/** Its start rests on the encoder and cross-attention, and the second "fox" on self-attention. */
const TEXT = " The quick brown fox jumps over the lazy dog, and the quick brown fox runs off.";
const CANDIDATES = 8;

/** At each token of a fixed text, how likely the next one is, and how likely the likeliest. */
export async function probe(parts: WhisperParts, work: Work): Promise<number[]> {
  const { encoder, decoder, config, vocabulary } = parts;
  const samples = probeSignal();
  const mel = melFrames(samples, config.melBands);
  const audio = await encodeAudio(encoder, mel, shortWindow(samples.length), work);
  const options = { work, candidateCount: CANDIDATES, keepsAlignment: false };
  const tree = new TokenTree(decoder, config, audio, options);
  try {
    const start = childOf(undefined, config.specialTokens.startOfTranscript);
    const tokens = [...promptFor("en", config), ...vocabulary.encode(TEXT), vocabulary.endOfText];
    const nodes = [start, ...chainOf(start, tokens.slice(0, -1))];
    await tree.evaluate(nodes);
    return nodes.flatMap((node, row) => [
      probabilityOf(node, (token) => token === tokens[row]),
      node.evaluation?.candidates[0].probability ?? 0,
    ]);
  } finally {
    tree.dispose();
  }
}
