import { join } from "node:path";
import { createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { startServer } from "../../e2e/support/server.ts";
import { findModel } from "../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../models/catalog/model-entry.ts";
import { hubFiles } from "../../models/catalog/model-entry.ts";
import { fullName, KOKORO_VOICE_FOLDER, type Voice } from "../../models/catalog/voices.ts";
import { buildServer } from "../../scripts/build/server.ts";
import { copyVendoredModels } from "../../scripts/build/vendor.ts";
import { pythonEnvironment } from "../../scripts/setup/python.ts";
import { joinBytes } from "../../src/audio/join.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { sourcePath } from "../../src/server/models/cache-folder.ts";
import { download } from "../../src/server/models/download.ts";
import { ModelStore } from "../../src/server/models/model-store.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { peakBytes } from "../harness/process-usage.ts";
import { startPythonPeer } from "../harness/python-peer.ts";

const PEER_FOLDER = "bench/peers/voices";

interface Speech {
  readonly firstMs: number;
  readonly wholeMs: number;
  /** 16-bit, at the voice's own rate. */
  readonly pcm: Uint8Array;
}

export interface Speaker {
  readonly name: string;
  speak(text: string): Promise<Speech>;
  peakBytes(): Promise<number | undefined>;
  stop(): unknown;
}

/** Builds Rivulet's model, and gives what the peer needs: its Python and the published files. */
export async function prepareVoice(voice: Voice) {
  await copyVendoredModels();
  await buildServer();
  const entry = findModel(voice.modelId) as ModelEntry;
  const store = new ModelStore();
  await store.open(entry, entry.formats.cpu);
  for (const file of hubFiles(entry))
    await download(file, sourcePath(store.folder, file), () => {});
  const [graph, config] = hubFiles(entry).map((file) => sourcePath(store.folder, file));
  const styles = join(PACKAGE_ROOT, KOKORO_VOICE_FOLDER, `${voice.name}.bin`);
  return {
    python: await pythonEnvironment(PEER_FOLDER),
    flags: voice.family === "Piper" ? ["piper-tts", graph, config] : ["kokoro-onnx", graph, styles],
  };
}

/** A server of its own, timed from a gRPC client of `SynthesizeOnline`. */
export async function startRivulet(voice: Voice, threads: number): Promise<Speaker> {
  const server = await startServer(["--threads", String(threads)]);
  const client = createClient(
    RivaSpeechSynthesis,
    createGrpcTransport({ baseUrl: server.grpcUrl }),
  );
  return {
    name: `Rivulet, ${fullName(voice)}`,
    async speak(text) {
      const startMs = performance.now();
      const parts: Uint8Array[] = [];
      let firstMs: number | undefined;
      for await (const { audio } of client.synthesizeOnline({ text, voiceName: fullName(voice) })) {
        firstMs ??= performance.now() - startMs;
        parts.push(audio);
      }
      const wholeMs = performance.now() - startMs;
      return { firstMs: firstMs ?? wholeMs, wholeMs, pcm: joinBytes(parts) };
    },
    peakBytes: () => peakBytes(server.process.pid),
    stop: server.stop,
  };
}

export async function startPeer(voice: Voice, threads: number): Promise<Speaker> {
  const { python, flags } = await prepareVoice(voice);
  const script = join(PACKAGE_ROOT, PEER_FOLDER, "peer.py");
  const peer = await startPythonPeer(python, [script, ...flags, String(threads)], threads);
  return {
    ...peer,
    async speak(text) {
      const answer = await peer.ask<Omit<Speech, "pcm"> & { pcm: string }>({ text });
      return { ...answer, pcm: Buffer.from(answer.pcm, "base64") };
    },
  };
}
