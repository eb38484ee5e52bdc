import { readFile } from "node:fs/promises";
import { decodeAudio } from "../../../src/audio/decode-audio.ts";
import { SPEECH_RATE_HZ } from "../../../src/audio/loudness.ts";
import { HOP_SAMPLES, melFeatures, melFrames } from "../../../src/audio/mel.ts";
import { FRAMES_PER_POSITION, FULL_WINDOW } from "../../catalog/whisper-config.ts";
import { GraphBuilder, type Value } from "../graph-builder.ts";
import type { RunGraph } from "../recipe.ts";
import type { Weight } from "../safetensors.ts";
import {
  attendFused,
  type Checkpoint,
  feedForward,
  HEAD_SIZE,
  normalise,
  project,
  projection,
} from "./checkpoint.ts";
import { clusterPadding } from "./cluster-padding.ts";
import { embedFrames } from "./encoder.ts";

/** The speech that the padding follows, by the names of the sources. */
export const SENTENCES: Readonly<Record<string, string>> = Object.fromEntries(
  [1, 2, 3].map((n) => [`sentence-${n}`, `models/trained/whisper-silence/sentence-${n}.flac`]),
);

/** Each sentence is scaled to one of these peaks, over a quiet room. */
const PEAKS = [0.5, 0.15, 0.3];
const ROOM_NOISE = 0.0035;
const EDGE_SAMPLES = SPEECH_RATE_HZ / 4;
/** The positions just after the speech are always encoded, so they are not clustered. */
const MARGIN_POSITIONS = 16;

/**
 * Summarises what each attention over the audio finds in the silence that pads speech to 30 s. Full
 * windows go through the encoder in 32-bit floats, one layer at a time so that any model fits.
 */
export async function computeSilence(
  checkpoint: Checkpoint,
  sources: Readonly<Record<string, string>>,
  run: RunGraph,
): Promise<Record<string, Weight>> {
  const clips = await Promise.all(
    Object.keys(SENTENCES).map((name, index) => readClip(sources[name], PEAKS[index])),
  );
  const paddingStarts = clips.map(
    ({ length }) => Math.floor(length / HOP_SAMPLES / FRAMES_PER_POSITION) + MARGIN_POSITIONS,
  );
  const frames = FULL_WINDOW * FRAMES_PER_POSITION;
  let windows: readonly Weight[] = clips.map((samples) => ({
    data: melFeatures(melFrames(samples, checkpoint.melBands), frames),
    dims: [1, frames, checkpoint.melBands],
  }));

  const apply = (stage: (graph: GraphBuilder, x: Value) => Record<string, Value>) => {
    const graph = new GraphBuilder("fp32");
    const outputs = stage(graph, graph.input("x", "float32", windows[0].dims));
    for (const [name, value] of Object.entries(outputs)) {
      graph.output(name, value, "float32", [1, FULL_WINDOW, checkpoint.heads * HEAD_SIZE]);
    }
    return run(
      graph.serialise(),
      windows.map((x) => ({ x })),
    );
  };
  const silence: Record<string, Weight> = {};
  const keep = (name: string, outputs: Awaited<ReturnType<RunGraph>>) => {
    const heard = outputs.map(({ keys, values }, i) => ({ keys, values, from: paddingStarts[i] }));
    for (const [part, weight] of Object.entries(clusterPadding(heard))) {
      silence[`${name}.${part}`] = weight;
    }
  };
  const keysAndValues = (graph: GraphBuilder, attention: string, x: Value) => ({
    keys: project(graph, x, projection(checkpoint, attention, "k")),
    values: project(graph, x, projection(checkpoint, attention, "v")),
  });

  const embedded = await apply((graph, x) => {
    const positions = graph.constant(Int32Array.from({ length: FULL_WINDOW }, (_, i) => i));
    return { next: embedFrames(graph, checkpoint, x, positions) };
  });
  windows = embedded.map(({ next }) => next);
  for (let index = 0; index < checkpoint.encoderLayers; index++) {
    const layer = `model.encoder.layers.${index}`;
    const attention = `${layer}.self_attn`;
    const outputs = await apply((graph, x) => {
      const normalised = normalise(graph, checkpoint, `${attention}_layer_norm`, x);
      const queries = project(graph, normalised, projection(checkpoint, attention, "q"));
      const { keys, values } = keysAndValues(graph, attention, normalised);
      const context = attendFused(graph, checkpoint, queries, keys, values);
      const attended = project(graph, context, projection(checkpoint, attention, "out"));
      const next = feedForward(graph, checkpoint, layer, graph.op("Add", [x, attended]));
      return { keys, values, next };
    });
    keep(`encoder.${index}`, outputs);
    windows = outputs.map(({ next }) => next);
  }
  for (let index = 0; index < checkpoint.decoderLayers; index++) {
    const outputs = await apply((graph, x) => {
      const encoded = normalise(graph, checkpoint, "model.encoder.layer_norm", x);
      return keysAndValues(graph, `model.decoder.layers.${index}.encoder_attn`, encoded);
    });
    keep(`decoder.${index}`, outputs);
  }
  return silence;
}

async function readClip(path: string, peak: number): Promise<Float32Array> {
  const [speech] = (await decodeAudio(await readFile(path))).channels;
  const loudest = speech.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const clip = new Float32Array(speech.length + 2 * EDGE_SAMPLES);
  clip.set(speech, EDGE_SAMPLES);
  // Park and Miller's generator, so that every build hears the same room.
  let seed = 1;
  return clip.map((sample) => {
    seed = (seed * 48_271) % 0x7fff_ffff;
    return peak * (sample / loudest + ROOM_NOISE * (seed / 2 ** 30 - 1));
  });
}
