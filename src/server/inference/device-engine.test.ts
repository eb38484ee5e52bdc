import { expect, test } from "vitest";
import type { GraphRunner, ModelSource } from "../../engine/host.ts";
import type { Graph, ModelDefinition } from "../../engine/model-definition.ts";
import { beginWork } from "../../engine/scheduler.ts";
import { DeviceEngine } from "./device-engine.ts";

const { signal } = new AbortController();
const models: ModelSource = {
  open: async () => ({ totalBytes: 1, read: async () => Uint8Array.of() }),
};

function answering(answer: number, isAccelerated: boolean): GraphRunner {
  const run = async () => ({ answer: { data: Int32Array.of(answer), dims: [1] } });
  return { runtime: "cpu", isAccelerated, open: async () => ({ run, close: async () => {} }) };
}

const ask = async (graph: Graph) =>
  (await graph.run(beginWork("urgent", signal), {})).answer.data[0];
const model: ModelDefinition<Graph> = {
  id: "whisper-tiny",
  load: (context) => context.openGraph("graph"),
  givesKnownAnswer: async (graph) => (await ask(graph)) > 0,
};

test.each([
  { device: 2, used: 2, reasons: [] },
  { device: -1, used: 1, reasons: ["whisper-tiny gives wrong answers on this GPU."] },
])(
  "a device that answers $device leaves the answer to $used",
  async ({ device, used, reasons }) => {
    const told: string[] = [];
    const runners = { device: answering(device, true), cpu: answering(1, false) };
    const engine = new DeviceEngine(runners, models, 10, (reason) => told.push(reason));
    const answers = await Promise.all([1, 2].map(() => engine.withModel(model, signal, ask)));
    expect([answers, told]).toEqual([[used, used], reasons]);
  },
);
