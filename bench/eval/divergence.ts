import { Command } from "commander";
import type { WeightFormat } from "../../models/catalog/model-entry.ts";
import { DEFAULT_ASR_MODEL } from "../../models/catalog/recognition.ts";
import { FULL_WINDOW } from "../../models/catalog/whisper-config.ts";
import { type MelFrames, melFrames } from "../../src/audio/mel.ts";
import { promptFor, type WhisperParts } from "../../src/engine/asr/whisper/decode-window.ts";
import {
  encodeAudio,
  SAMPLES_PER_POSITION,
  shortWindow,
} from "../../src/engine/asr/whisper/encode-audio.ts";
import { type Candidate, childOf, TokenTree } from "../../src/engine/asr/whisper/token-tree.ts";
import { loadWhisper } from "../../src/engine/asr/whisper/whisper-model.ts";
import { Engine } from "../../src/engine/engine.ts";
import { beginWork } from "../../src/engine/scheduler.ts";
import { ModelStore } from "../../src/server/models/model-store.ts";
import { nodeRunner } from "../../src/server/node-runner.ts";
import { readManifest } from "./manifest.ts";
import { readSamples } from "./read-samples.ts";

const MAX_TOKENS = 100;
/** The divergence is estimated over this many tokens, with all the others as one. */
const COMPARED_TOKENS = 8;
const CANDIDATES = 64;

const work = beginWork("urgent", new AbortController().signal);
const paddedWindow = (samples: number) =>
  Math.min(FULL_WINDOW, Math.max(500, Math.ceil(samples / SAMPLES_PER_POSITION) + 128));

export const divergenceEvaluation = new Command("divergence")
  .description("how far short windows and 8 bits move Whisper's next-token probabilities")
  .argument("<folder>", "English speech, with a manifest.jsonl")
  .option("--model <name>", "a Whisper", DEFAULT_ASR_MODEL)
  .option("--limit <clips>", "score only this many clips", Number, 16)
  .action(async (folder: string, { model, limit }: { model: string; limit: number }) => {
    const [floats, bytes] = [await load(model, "fp32"), await load(model, "int8")];
    const ways = [
      ["fp32, 2.6 s of padding, at least 10 s", withoutSilence(floats), paddedWindow],
      ["fp32, 0.5 s of padding, stored silence", floats, shortWindow],
      ["8 bits, the full window", bytes, () => FULL_WINDOW],
      ["8 bits, 0.5 s of padding, stored silence", bytes, shortWindow],
    ] as const;
    const sums = ways.map(() => 0);
    let tokens = 0;
    for (const clip of await readManifest(folder, limit)) {
      const mel = melFrames(await readSamples(clip.path), floats.config.melBands);
      const exact = await predictions(floats, mel, FULL_WINDOW);
      tokens += exact.length;
      for (const [index, [, parts, positions]] of ways.entries()) {
        const ours = await predictions(parts, mel, positions(mel.sampleCount), exact);
        for (const [at, wanted] of exact.entries()) sums[index] += divergence(wanted, ours[at]);
      }
    }
    console.log(`| ${model}, ${tokens} tokens | Nats for each token |\n|---|--:|`);
    for (const [index, [title]] of ways.entries()) {
      console.log(`| ${title} | ${(sums[index] / tokens).toFixed(4)} |`);
    }
  });

async function load(id: string, format: WeightFormat): Promise<WhisperParts> {
  const store = new ModelStore();
  const engine = new Engine({
    runner: nodeRunner(),
    models: { open: (entry) => store.open(entry, format) },
  });
  return (await engine.acquire({ id, load: loadWhisper }, work.signal)).model.parts;
}

/** In the last window, which is the full one, the stored silence counts for nothing. */
function withoutSilence(parts: WhisperParts): WhisperParts {
  const window = { data: Int32Array.of(-1), dims: [] };
  const encoder: WhisperParts["encoder"] = {
    run: (job, inputs) => parts.encoder.run(job, { ...inputs, window }),
  };
  return { ...parts, encoder };
}

/** The candidates at each step of greedy decoding, or of the path that `followed` took. */
async function predictions(
  { encoder, decoder, config }: WhisperParts,
  mel: MelFrames,
  positions: number,
  followed?: readonly (readonly Candidate[])[],
): Promise<(readonly Candidate[])[]> {
  const audio = await encodeAudio(encoder, mel, positions, work);
  const options = { work, candidateCount: CANDIDATES, keepsAlignment: false };
  const tree = new TokenTree(decoder, config, audio, options);
  let node = childOf(undefined, config.specialTokens.startOfTranscript);
  for (const token of promptFor("en", config)) {
    await tree.evaluate([node]);
    node = childOf(node, token);
  }
  const steps: (readonly Candidate[])[] = [];
  while (node.token < config.specialTokens.endOfText || steps.length === 0) {
    await tree.evaluate([node]);
    steps.push(node.evaluation?.candidates ?? []);
    if (steps.length === MAX_TOKENS) break;
    node = childOf(node, (followed ?? steps)[steps.length - 1][0].token);
  }
  tree.dispose();
  return steps;
}

/** Kullback and Leibler's. A token that `ours` does not list is given its least probability. */
function divergence(wanted: readonly Candidate[], ours: readonly Candidate[]): number {
  const pairs = wanted.slice(0, COMPARED_TOKENS).map(({ token, probability }) => {
    const same = ours.find((candidate) => candidate.token === token) ?? ours[ours.length - 1];
    return [probability, same.probability];
  });
  const rest = [0, 1].map((side) => 1 - pairs.reduce((sum, pair) => sum + pair[side], 0));
  return [...pairs, rest].reduce(
    (sum, [p, q]) => (p > 0 && q > 0 ? sum + p * Math.log(p / q) : sum),
    0,
  );
}
