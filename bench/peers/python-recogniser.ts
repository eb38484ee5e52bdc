import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { OnClose } from "../harness/closing.ts";
import { startPythonPeer } from "../harness/python-peer.ts";
import { scratchFolder } from "../harness/scratch-folder.ts";
import type { Heard, Speech } from "../recognition/speech.ts";

interface SetUp {
  readonly python: string;
  readonly script: string;
  /** The folder of the converted model. */
  readonly model: string;
  readonly threads: number;
}

/** A peer's script that is asked about speech. Each clip goes to it as a file, which is written once. */
export async function startPythonRecogniser(
  { python, script, model, threads }: SetUp,
  onClose: OnClose,
) {
  const folder = await scratchFolder(onClose);
  const peer = await startPythonPeer(python, [script, model, String(threads)], threads);
  onClose(peer.stop);
  const paths = new Map<Uint8Array, string>();
  return {
    name: peer.name,
    peakBytes: peer.peakBytes,
    ask<Answer = Heard>({ pcm }: Speech, mode?: string): Promise<Answer> {
      const path = paths.get(pcm) ?? join(folder, `${paths.size}.pcm`);
      if (!paths.has(pcm)) writeFileSync(path, pcm);
      paths.set(pcm, path);
      return peer.ask({ mode, path });
    },
  };
}
