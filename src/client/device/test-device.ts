import { ConnectError } from "@connectrpc/connect";
import { toPcm16 } from "../../audio/pcm.ts";
import type { Runtime } from "../backends/settings.ts";
import { recogniseSegment } from "../recognition/recognise-segment.ts";
import { RECOGNITION_RATE_HZ } from "../recognition/recognition.ts";
import { toRecognitionConfig } from "../recognition/recognition-config.ts";
import { backendsOf, type RivuletClient } from "../rivulet-client.ts";
import { findGpu } from "./choose-runtime.ts";
import type { DownloadProgress } from "./device-backend.ts";
import { forFallback } from "./fallback-model.ts";

/** How one runtime did on the test sentence. */
export type Timing =
  | { kind: "timed"; medianMs: number; audioMs: number; text: string }
  | { kind: "failed"; reason: string };

const TIMED_RUNS = 3;
/** A runtime this slow has lost already, and more runs would only keep the user waiting. */
const ENOUGH_MS = 10_000;

/** Times one sentence's recognition on a runtime, in a worker of its own, after a warm-up. */
export async function timeRuntime(
  client: RivuletClient,
  runtime: Runtime,
  onDownload: (download: DownloadProgress | undefined) => void,
  signal: AbortSignal,
): Promise<Timing> {
  if (runtime === "webgpu" && (await findGpu()) === "none") {
    return { kind: "failed", reason: "This browser has no WebGPU." };
  }
  const backends = backendsOf(client);
  const { EngineWorker } = await import("./engine-worker.ts");
  const worker = new EngineWorker(runtime, backends, (download) =>
    onDownload(download.ended ? undefined : download),
  );
  try {
    const clip = await readClip();
    const segment = { start: 0, pcm: toPcm16(clip.getChannelData(0)) };
    const { model } = client.settings.get();
    const config = forFallback(toRecognitionConfig({ model }), backends.site.customModels.get());
    const recognise = () => recogniseSegment(worker.transport, config, segment, signal);
    const [{ alternatives }] = await recognise();
    if (alternatives.length === 0) return { kind: "failed", reason: "It heard no words." };
    const times: number[] = [];
    while (times.length < TIMED_RUNS && !times.some((ms) => ms > ENOUGH_MS)) {
      const startMs = performance.now();
      await recognise();
      times.push(performance.now() - startMs);
    }
    const medianMs = times.sort((a, b) => a - b)[Math.floor(times.length / 2)];
    return { kind: "timed", medianMs, audioMs: clip.duration * 1000, text: alternatives[0].text };
  } catch (error) {
    signal.throwIfAborted();
    return { kind: "failed", reason: ConnectError.from(worker.ended.reason ?? error).rawMessage };
  } finally {
    worker.end("replaced", "The test is over.");
  }
}

/** Empty when there is nothing to go by. A download that failed says nothing of the GPU. */
export function pickFaster({ webgpu, wasm }: Record<Runtime, Timing>): Runtime | "" {
  if (webgpu.kind !== "timed" || wasm.kind !== "timed") return "";
  return webgpu.medianMs < wasm.medianMs ? "webgpu" : "wasm";
}

async function readClip(): Promise<AudioBuffer> {
  // The Piper LJSpeech voice: "The river runs past the old mill, and on to the sea."
  const clipUrl = new URL("./device-test.mp3", import.meta.url);
  const bytes = await (await fetch(clipUrl)).arrayBuffer();
  return new OfflineAudioContext(1, 1, RECOGNITION_RATE_HZ).decodeAudioData(bytes);
}
