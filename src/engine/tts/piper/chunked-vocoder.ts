import { PIPER_CHANNELS } from "../../../../models/catalog/voice-graphs.ts";
import type { Graph } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { signalTensor } from "../voice-model.ts";

export const FRAME_SAMPLES = 256;

/** The flow has 16 convolutions that each look two frames to either side. */
const FLOW_CONTEXT_FRAMES = 32;
/** How far the vocoder looks to either side, and how much of that is for its later stages. */
const VOCODER_CONTEXT_FRAMES = 14;
const LATE_CONTEXT_FRAMES = 2;
/** A third of a second. Each chunk is twice the last, and is made while that one plays. */
const FIRST_CHUNK_FRAMES = 32;
/** Longer chunks would overlap less, but fall out of the cache and keep live speech waiting. */
const MAX_CHUNK_FRAMES = 128;

interface PiperGraphs {
  readonly flow: Graph;
  readonly vocoder: Graph;
}

/**
 * Turns a sampled prior into audio. Chunks overlap by all that the convolutions can see, so they
 * join into the samples that one long run would give.
 */
export async function* vocodeInChunks(
  { flow, vocoder }: PiperGraphs,
  prior: Float32Array,
  work: Work,
): AsyncGenerator<Float32Array> {
  const total = prior.length / PIPER_CHANNELS;
  const around = (from: number, to: number, context: number) => [
    Math.max(0, from - context),
    Math.min(total, to + context),
  ];
  const rows = (signal: Float32Array, from: number, to: number) =>
    signal.subarray(from * PIPER_CHANNELS, to * PIPER_CHANNELS);
  const index = (frame: number) => ({ data: BigInt64Array.of(BigInt(frame)), dims: [1] });

  const latent = new Float32Array(prior.length);
  let flowed = 0;
  const flowUpTo = async (end: number) => {
    const [from, to] = around(flowed, end, FLOW_CONTEXT_FRAMES);
    const input = signalTensor(rows(prior, from, to), PIPER_CHANNELS);
    const output = (await flow.run(work, { prior: input })).latent.data as Float32Array;
    latent.set(rows(output, flowed - from, end - from), flowed * PIPER_CHANNELS);
    flowed = end;
  };

  let size = FIRST_CHUNK_FRAMES;
  for (let start = 0; start < total; start += size, size = Math.min(2 * size, MAX_CHUNK_FRAMES)) {
    const end = Math.min(total, start + size);
    const [from, to] = around(start, end, VOCODER_CONTEXT_FRAMES);
    // The flow is cheap but looks far, so after the first chunk it runs well ahead.
    if (flowed < to) await flowUpTo(Math.min(total, start === 0 ? to : to + 4 * size));
    const [lateFrom, lateTo] = around(start, end, LATE_CONTEXT_FRAMES);
    const { samples } = await vocoder.run(work, {
      latent: signalTensor(rows(latent, from, to), PIPER_CHANNELS),
      from: index(lateFrom - from),
      to: index(lateTo - from),
    });
    const [first, last] = [start, end].map((frame) => (frame - lateFrom) * FRAME_SAMPLES);
    yield (samples.data as Float32Array).slice(first, last);
  }
}
