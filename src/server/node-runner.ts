import { availableParallelism } from "node:os";
import { InferenceSession, Tensor } from "onnxruntime-node";
import type { GraphRunner } from "../engine/host.ts";
import { adaptOrtSession } from "../engine/ort-session.ts";

/** `device` names an execution provider of ONNX Runtime. What it lacks still runs on the CPU. */
export function nodeRunner(threads = availableParallelism(), device = "cpu"): GraphRunner {
  const options: InferenceSession.SessionOptions = {
    executionProviders: [device],
    intraOpNumThreads: threads,
    logSeverityLevel: 3,
    extra: {
      session: {
        // Without VNNI, x86 saturates in products of signed 8-bit weights. This avoids them there.
        x64quantprecision: "1",
        // Each graph has its own threads, which must not spin while another graph runs.
        force_spinning_stop: "1",
      },
    },
  };
  return {
    runtime: "cpu",
    isAccelerated: device !== "cpu",
    open: async (graph) =>
      adaptOrtSession(await InferenceSession.create(graph as string, options), Tensor),
  };
}
