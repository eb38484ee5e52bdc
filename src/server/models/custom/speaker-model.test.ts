import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { speakerModelEntry } from "../../../../e2e/support/speaker-model/speaker-model.ts";
import { GraphBuilder } from "../../../../models/build/graph-builder.ts";
import type { SpeakerConfig } from "../../../../models/catalog/speakers.ts";
import { ModelStore } from "../model-store.ts";
import { customSpeakerModel } from "./speaker-model.ts";

const folder = mkdtempSync(join(tmpdir(), "rivulet-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileWith(bytes: Uint8Array | string): string {
  writeFileSync(join(folder, "voices.onnx"), bytes);
  return join(folder, "voices.onnx");
}

/** Its embedding is the peak of each band. */
function graphTaking(input: string, dims: (string | number)[]): Uint8Array {
  const graph = new GraphBuilder("fp32");
  const peaks = graph.op("ReduceMax", [graph.input(input, "float32", dims), graph.ints(1)], {
    keepdims: 0,
  });
  graph.output("embs", peaks, "float32", ["N", dims[2]]);
  return graph.serialise();
}

async function configOf(
  store: ModelStore,
  ...[entry, format]: Parameters<ModelStore["open"]>
): Promise<SpeakerConfig> {
  const files = await store.open(entry, format);
  return JSON.parse(new TextDecoder().decode(await files.read("config.json")));
}

test("the tests' CAM++ gives what PyTorch does", async () => {
  const { toolkit, probeEmbedding } = await configOf(
    new ModelStore(),
    await speakerModelEntry(),
    "exported",
  );
  expect(toolkit).toBe("3D-Speaker");
  const expected = [-0.9634, -0.7182, 0.0397, -1.0093, 0.0583, 0.6904];
  expect(probeEmbedding.slice(0, 6)).toEqual(expected.map((value) => expect.closeTo(value, 3)));
});

test("a WeSpeaker graph is known by its input", async () => {
  const entry = await customSpeakerModel(fileWith(graphTaking("feats", ["N", "T", 80])), folder);
  const { toolkit, probeEmbedding } = await configOf(new ModelStore(folder), entry, "exported");
  expect([toolkit, probeEmbedding.length]).toEqual(["WeSpeaker", 80]);
});

test.each([
  ["Not a graph.", /voices\.onnx is not an ONNX graph/],
  [graphTaking("audio_signal", ["N", "T", 80]), /takes audio_signal\. A 3D-Speaker graph takes x/],
  [graphTaking("x", ["N", "T", 40]), /frames of 80 bands/],
  [graphTaking("x", ["N", 200, 80]), /any number of frames/],
])("any other file is refused with its cause: %#", async (bytes, message) => {
  await expect(customSpeakerModel(fileWith(bytes), folder)).rejects.toThrow(message);
});
