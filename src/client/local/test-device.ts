import { ConnectError } from "@connectrpc/connect";
import { toPcm16 } from "../../audio/pcm.ts";
import { recogniseStretch } from "../recognise-stretch.ts";
import { RECOGNITION_RATE_HZ } from "../recognition.ts";
import { toRecognitionConfig } from "../recognition-config.ts";
import type { LocalRuntime } from "../settings.ts";
import { findGpu } from "./choose-runtime.ts";
// The Piper LJSpeech voice: "The river runs past the old mill, and on to the sea."
import clipUrl from "./device-test.mp3?url";
import { EngineWorker } from "./engine-worker.ts";
import { forFallback } from "./fallback-model.ts";
import type { DownloadProgress } from "./local-engine.ts";

export type Timing =
  | { kind: "timed"; medianMs: number; audioMs: number; text: string }
  | { kind: "failed"; reason: string };

const TIMED_RUNS = 3;
/** A runtime this slow has lost already, and more runs would only keep the user waiting. */
const ENOUGH_MS = 10_000;

/** Times one sentence's recognition on a runtime, in a worker of its own, after a warm-up. */
export async function timeRuntime(
  runtime: LocalRuntime,
  model: string,
  onDownload: (download: DownloadProgress | undefined) => void,
  signal: AbortSignal,
): Promise<Timing> {
  if (runtime === "webgpu" && (await findGpu()) === "none") {
    return { kind: "failed", reason: "This browser has no WebGPU." };
  }
  const worker = new EngineWorker(runtime, (download) =>
    onDownload(download.ended ? undefined : download),
  );
  try {
    const clip = await readClip();
    const stretch = { start: 0, pcm: toPcm16(clip.getChannelData(0)) };
    const config = forFallback(toRecognitionConfig({ model }));
    const recognise = () => recogniseStretch(worker.transport, config, stretch, signal);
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
export function pickFaster({ webgpu, wasm }: Record<LocalRuntime, Timing>): LocalRuntime | "" {
  if (webgpu.kind !== "timed" || wasm.kind !== "timed") return "";
  return webgpu.medianMs < wasm.medianMs ? "webgpu" : "wasm";
}

async function readClip(): Promise<AudioBuffer> {
  const bytes = await (await fetch(clipUrl)).arrayBuffer();
  return new OfflineAudioContext(1, 1, RECOGNITION_RATE_HZ).decodeAudioData(bytes);
}
