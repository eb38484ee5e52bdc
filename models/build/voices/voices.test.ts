import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fromBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema, TensorProto_DataType } from "onnx-buf";
import type { Tensor as OrtTensor } from "onnxruntime-common";
import { describe, expect, it } from "vitest";
import { levelDb } from "../../../e2e/support/synthesis.ts";
import { joinSamples } from "../../../src/audio/join.ts";
import { Engine } from "../../../src/engine/engine.ts";
import type { GraphRunner } from "../../../src/engine/host.ts";
import { beginWork } from "../../../src/engine/scheduler.ts";
import { voiceDefinition } from "../../../src/engine/tts/voice-definition.ts";
import { loadOnnxRuntime } from "../../../src/server/inference/onnx-runtime.ts";
import { sourcePath } from "../../../src/server/models/cache-folder.ts";
import { ModelStore } from "../../../src/server/models/model-store.ts";
import { nodeRunner } from "../../../src/server/node-runner.ts";
import { PACKAGE_ROOT } from "../../../src/server/package-root.ts";
import { findModel } from "../../catalog/catalog.ts";
import { hubFiles, type ModelEntry, type WeightFormat } from "../../catalog/model-entry.ts";
import { KOKORO_VOICE_FOLDER, VOICES, type Voice } from "../../catalog/voices.ts";

const { InferenceSession, Tensor } = await loadOnnxRuntime();
const [LJSPEECH, , , HEART] = VOICES;
const { signal } = new AbortController();
const store = new ModelStore();

function load(voice: Voice, format: WeightFormat, runner = nodeRunner(1)) {
  const engine = new Engine({ runner, models: { open: (entry) => store.open(entry, format) } });
  return engine.acquire(voiceDefinition(voice), signal);
}

async function ours(voice: Voice, format: WeightFormat, symbols: string) {
  const { model } = await load(voice, format);
  const ids = [...symbols].flatMap((symbol) => model.idsOf(symbol, voice));
  const work = beginWork("urgent", signal);
  const { frames, render } = await model.read(Int32Array.from(ids), {
    voice,
    work,
    isSteady: true,
  });
  const chunks: Float32Array[] = [];
  for await (const chunk of render(frames, Array(ids.length).fill(0))) chunks.push(chunk);
  return { ids: new Tensor(BigInt64Array.from(ids, BigInt), [1, ids.length]), chunks };
}

/** The waveform of the graph as its authors published it. */
async function published(voice: Voice, inputs: Record<string, OrtTensor>): Promise<Float32Array> {
  const [graph] = hubFiles(findModel(voice.modelId) as ModelEntry);
  const options = { intraOpNumThreads: 1 };
  const session = await InferenceSession.create(sourcePath(store.folder, graph), options);
  const [waveform] = Object.values(await session.run(inputs));
  await session.release();
  return waveform.data as Float32Array;
}

it("makes in chunks the samples that Piper's published graph makes in one run", async () => {
  const { ids, chunks } = await ours(LJSPEECH, "fp32", "^ðə kwˈɪk bɹˈaʊn fˈɒks dʒˈʌmps ˈəʊvə.$");
  const expected = await published(LJSPEECH, {
    input: ids,
    input_lengths: new Tensor(BigInt64Array.of(BigInt(ids.size))),
    scales: new Tensor(Float32Array.of(0, 1, 0)),
  });
  const samples = joinSamples(chunks);
  expect(chunks.length).toBeGreaterThan(2);
  expect(samples).toHaveLength(expected.length);
  const worst = samples.reduce((most, each, i) => Math.max(most, Math.abs(each - expected[i])), 0);
  expect(worst).toBeLessThan(1e-3);
});

// The phases of the source's empty bins are rounding noise, so the samples themselves differ.
it("follows the loudness of Kokoro's published graph from frame to frame", async () => {
  const { ids, chunks } = await ours(HEART, "fp32", "^həlˈO.$");
  const file = await readFile(join(PACKAGE_ROOT, KOKORO_VOICE_FOLDER, "af_heart.bin"));
  const style = new Float32Array(new Uint8Array(file).buffer, 1024 * (ids.size - 3), 256);
  const expected = await published(HEART, {
    input_ids: ids,
    style: new Tensor(style, [1, 256]),
    speed: new Tensor(Float32Array.of(1)),
  });
  expect(chunks[0]).toHaveLength(expected.length);
  for (let start = 0; start < expected.length; start += 1_200) {
    const [a, b] = [chunks[0], expected].map((samples) =>
      Math.max(-50, levelDb(samples.subarray(start, start + 1_200))),
    );
    expect(Math.abs(a - b)).toBeLessThan(2);
  }
});

// ONNX Runtime refuses such a graph only on x86 without VNNI, so the test reads the graph itself.
it.each([LJSPEECH, HEART])(
  "shares no signed 8-bit weight between nodes of $name",
  async (voice) => {
    const files = await store.open(findModel(voice.modelId) as ModelEntry, "int8");
    const { graph } = fromBinary(ModelProtoSchema, await files.read("encoder.onnx"));
    const inputs = graph?.node.flatMap(({ input }) => input) ?? [];
    const signed = graph?.initializer.filter(
      ({ dataType }) => dataType === TensorProto_DataType.INT8,
    );
    const uses = signed?.map(({ name }) => inputs.filter((input) => input === name).length);
    expect(new Set(uses)).toEqual(new Set([1]));
  },
);

describe.each([LJSPEECH, HEART])("the known answer of $name", (voice) => {
  /** A CPU that the engine takes for an accelerator, and that may spoil its audio. */
  const accelerator = (spoil?: (sample: number, index: number) => number): GraphRunner => {
    const runner = nodeRunner(1);
    return {
      ...runner,
      isAccelerated: true,
      async open(graph, options) {
        const session = await runner.open(graph, options);
        const run: typeof session.run = async (inputs) => {
          const outputs = await session.run(inputs);
          const audio = outputs.samples ?? outputs.result;
          const data = audio?.data as Float32Array;
          if (spoil && audio?.dims[3] === 1) data.set(data.map(spoil));
          return outputs;
        };
        return { ...session, run };
      },
    };
  };

  it("is given by the weights for WebGPU", async () => {
    await expect(load(voice, "nbits", accelerator())).resolves.toBeDefined();
  });

  it("is not given by a device that adds noise", async () => {
    const noisy = accelerator((sample, index) => sample + 0.03 * Math.sin(index * index));
    await expect(load(voice, "nbits", noisy)).rejects.toMatchObject({ kind: "device-failed" });
  });
});
