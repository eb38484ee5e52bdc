import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pythonEnvironment } from "../../../scripts/setup/python.ts";
import { madeOnce } from "../../harness/made-once.ts";

/** The folder with a peer's copy of `model`, made from the weights that Rivulet is built from. */
export function convertedModel(peer: "faster-whisper" | "transformers.js", model: string) {
  return madeOnce(`${peer}-${model}`, async (folder) => {
    const python = await pythonEnvironment("bench/peers/conversion");
    const script = join(import.meta.dirname, "convert.py");
    execFileSync(python, [script, peer, `openai/${model}`, folder], { stdio: "pipe" });
  });
}
