import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pythonEnvironment } from "../../../scripts/setup/python.ts";
import type { OnClose } from "../../harness/closing.ts";
import { startPythonPeer } from "../../harness/python-peer.ts";
import type { BenchSettings } from "../../harness/row.ts";
import { scratchFolder } from "../../harness/scratch-folder.ts";
import type { Contender } from "../../harness/turns.ts";
import type { Heard, Speech } from "../../recognition/speech.ts";
import { convertedModel } from "../conversion/converted-model.ts";

export async function prepareFasterWhisper({ asrModel }: Pick<BenchSettings, "asrModel">) {
  return {
    python: await pythonEnvironment("bench/peers/faster-whisper"),
    model: await convertedModel("faster-whisper", asrModel),
  };
}

/** A fresh process. `speechEndsMs` asks the Silero detector that faster-whisper ships. */
export async function startFasterWhisper(
  settings: Pick<BenchSettings, "asrModel" | "threads">,
  onClose: OnClose,
  mode: "utterance" | "batched" | "sequential" | "default" = "utterance",
): Promise<Contender<Speech, Heard> & { speechEndsMs(speech: Speech): Promise<number[]> }> {
  const { python, model } = await prepareFasterWhisper(settings);
  const folder = await scratchFolder(onClose);
  const command = [join(import.meta.dirname, "peer.py"), model, String(settings.threads)];
  const peer = await startPythonPeer(python, command, settings.threads);
  onClose(peer.stop);
  const paths = new Map<Uint8Array, string>();
  const pathOf = ({ pcm }: Speech) => {
    const path = paths.get(pcm) ?? join(folder, `${paths.size}.pcm`);
    if (!paths.has(pcm)) writeFileSync(path, pcm);
    paths.set(pcm, path);
    return path;
  };
  return {
    name: mode === "utterance" ? peer.name : `${peer.name}, ${mode}`,
    run: (speech) => peer.ask({ mode, path: pathOf(speech) }),
    peakBytes: peer.peakBytes,
    speechEndsMs: async (speech) =>
      (await peer.ask<{ endsMs: number[] }>({ mode: "speech", path: pathOf(speech) })).endsMs,
  };
}
