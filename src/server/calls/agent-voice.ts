import { create } from "@bufbuild/protobuf";
import { findModel } from "../../../models/catalog/catalog.ts";
import { KOKORO_MODEL_ID } from "../../../models/catalog/voices.ts";
import {
  RivaSpeechSynthesis,
  SynthesizeSpeechRequestSchema,
} from "../../gen/riva/proto/riva_tts_pb.ts";
import { type Device, formatFor } from "../inference/devices.ts";
import type { WorkerPool } from "../inference/worker-pool.ts";
import type { ModelStore } from "../models/model-store.ts";
import { unaryInWorker } from "./worker-calls.ts";

export type BeforeVoiceList = (headers: Headers, signal: AbortSignal) => Promise<void>;

/**
 * Pipecat lists the voices as it starts, and later waits only 3 s for audio, which loading a voice
 * would use up. So its default voice is loaded before it gets the list, if that needs no download.
 * Nothing in that call is Pipecat's own, so every caller in Python is taken for it.
 */
export function agentVoiceLoader(
  pool: WorkerPool,
  store: ModelStore,
  device: Device,
): BeforeVoiceList {
  const model = findModel(KOKORO_MODEL_ID);
  const request = create(SynthesizeSpeechRequestSchema, { text: "Hi.", voiceName: "Kokoro" });
  return async (headers, signal) => {
    if (!headers.get("user-agent")?.includes("grpc-python") || !model) return;
    if (!(await store.has(model, formatFor(device, model)))) return;
    // A voice that cannot load says why when it is asked to speak.
    await unaryInWorker(pool, RivaSpeechSynthesis.method.synthesize, request, signal).catch(
      () => {},
    );
  };
}
