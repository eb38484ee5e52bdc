import { PIPER_CHANNELS } from "../../../../models/catalog/voice-graphs.ts";
import { joinSamples } from "../../../audio/join.ts";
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
/** The later stages can use this many threads. */
const ROWS = 2;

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
  samplesBefore: number,
): AsyncGenerator<Float32Array> {
  const total = prior.length / PIPER_CHANNELS;
  const around = (from: number, to: number, context: number) => [
    Math.max(0, from - context),
    Math.min(total, to + context),
  ];
  const framesOf = (signal: Float32Array, from: number, to: number) =>
    signal.subarray(from * PIPER_CHANNELS, to * PIPER_CHANNELS);

  const latent = new Float32Array(prior.length);
  let flowed = 0;
  const flowUpTo = async (end: number) => {
    const [from, to] = around(flowed, end, FLOW_CONTEXT_FRAMES);
    const input = signalTensor(framesOf(prior, from, to), PIPER_CHANNELS);
    const output = (await flow.run(work, { prior: input })).latent.data as Float32Array;
    latent.set(framesOf(output, flowed - from, end - from), flowed * PIPER_CHANNELS);
    flowed = end;
  };

  for (let start = 0, end = 0; start < total; start = end) {
    const framesMade = Math.floor(samplesBefore / FRAME_SAMPLES) + start;
    const size = Math.min(FIRST_CHUNK_FRAMES + framesMade, MAX_CHUNK_FRAMES);
    // A stub would be nearly all context, so it joins the chunk before it.
    end =
      total - start < size + FIRST_CHUNK_FRAMES && framesMade > 0
        ? total
        : Math.min(total, start + size);
    const [from, to] = around(start, end, VOCODER_CONTEXT_FRAMES);
    // The flow is cheap but looks far, so after the first chunk it runs well ahead.
    if (flowed < to) await flowUpTo(Math.min(total, framesMade === 0 ? to : to + 4 * size));
    const layout = layOutRows(start, end, total);
    const { samples } = await vocoder.run(work, {
      latent: signalTensor(framesOf(latent, from, to), PIPER_CHANNELS),
      rows: { data: layout.frames.map((frame) => frame - from), dims: layout.dims },
    });
    const audio = samples.data as Float32Array;
    yield joinSamples(
      layout.kept.map(([a, b]) => audio.subarray(a * FRAME_SAMPLES, b * FRAME_SAMPLES)),
    );
  }
}

/** Splits a chunk into rows of one length, each with its context. `kept` indexes all their frames. */
function layOutRows(start: number, end: number, total: number) {
  const share = Math.ceil((end - start) / ROWS);
  const length = Math.min(total, share + 2 * LATE_CONTEXT_FRAMES);
  const frames = new Int32Array(ROWS * length);
  const kept = Array.from({ length: ROWS }, (_, row) => {
    const [from, to] = [row, row + 1].map((rows) => Math.min(end, start + rows * share));
    // A row that meets an end of the phrase must end there too, to be padded as the phrase is.
    const first = Math.max(0, Math.min(from - LATE_CONTEXT_FRAMES, total - length));
    for (let i = 0; i < length; i++) frames[row * length + i] = first + i;
    return [from, to].map((frame) => row * length + frame - first);
  });
  return { frames, dims: [ROWS, length], kept };
}
