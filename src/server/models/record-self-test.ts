import { ModelFault } from "../../../models/build/model-fault.ts";
import type { RecogniserEntry } from "../../../models/catalog/recogniser-entry.ts";
import { recogniserModel } from "../../engine/asr/families.ts";
import { Engine } from "../../engine/engine.ts";
import { beginWork } from "../../engine/scheduler.ts";
import { nodeRunner } from "../node-runner.ts";
import { builtFiles } from "./built-model.ts";

/** Runs a freshly built model on the CPU, which proves it, and gives the answer that a GPU must give. */
export async function recordSelfTest(entry: RecogniserEntry, folder: string): Promise<Uint8Array> {
  const files = builtFiles(folder, { version: 1, files: {} });
  // With no budget its graphs are closed on release, and Windows then lets their folder be renamed.
  const engine = new Engine(
    { runner: nodeRunner(), models: { open: async () => ({ ...files, totalBytes: 1 }) } },
    0,
  );
  const work = beginWork("urgent", new AbortController().signal);
  const answer = await engine
    .withModel(recogniserModel(entry), work.signal, (model) => model.probe(work))
    .catch((error: Error) => {
      throw new ModelFault(error.message.split("\n")[0].replaceAll(folder, "").slice(0, 400));
    });
  await engine.scheduler.run(work, async () => {});
  if (!answer.every(Number.isFinite)) throw new ModelFault("Its weights give NaN for plain audio.");
  return new TextEncoder().encode(JSON.stringify(answer));
}
