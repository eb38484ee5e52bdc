import { zipFiles } from "../../../audio/zip-files.ts";
import type { DownloadGate } from "../../../client/management.ts";
import type { Prompt } from "../../../text/prompt-table.ts";
import { modelsOf, type TakePlan } from "../take-plan.ts";
import { Take } from "../takes/take.ts";
import type { TakeFormat } from "../takes/take-files.ts";

interface Rendering {
  planFor(text: string): TakePlan;
  readonly format: TakeFormat<Uint8Array>;
  readonly gate: DownloadGate;
  readonly signal: AbortSignal;
  onProgress(doneCount: number): void;
}

/** Speaks each prompt as a take would be spoken. A failure names its line, and gives no ZIP. */
export async function renderPrompts(prompts: readonly Prompt[], rendering: Rendering) {
  const { planFor, format, gate, signal, onProgress } = rendering;
  const files = new Map<string, Uint8Array>();
  const notes: string[] = [];
  for (const { line, name, text } of prompts) {
    signal.throwIfAborted();
    onProgress(files.size);
    const take = new Take(line, planFor(text));
    const stop = () => take.stop();
    signal.addEventListener("abort", stop);
    await take.record((call) => gate.open(modelsOf(take.plan), call));
    signal.removeEventListener("abort", stop);
    signal.throwIfAborted();
    const { status, warnings } = take.state.get();
    if (status.kind === "failed") throw new Error(`Line ${line}: ${status.reason}`);
    notes.push(...warnings.map((warning) => `Line ${line}: ${warning}`));
    files.set(`${name}.${format.extension}`, await format.write(take));
  }
  return { zip: await zipFiles(files), notes };
}
