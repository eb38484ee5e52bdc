import { availableParallelism } from "node:os";
import { InferenceSession, Tensor } from "onnxruntime-node";
import type { GraphRunner } from "../engine/host.ts";
import { adaptOrtSession } from "../engine/ort-session.ts";

export function nodeRunner(threads = availableParallelism()): GraphRunner {
  const options: InferenceSession.SessionOptions = {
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
    isAccelerated: false,
    open: async (graph) =>
      adaptOrtSession(await InferenceSession.create(graph as string, options), Tensor),
  };
}
