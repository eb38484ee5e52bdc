import { setTimeout as sleep } from "node:timers/promises";
import { joinBytes } from "../../src/audio/join.ts";
import { DEFAULT_ENDPOINTING } from "../../src/engine/asr/live/endpointer.ts";
import type { Recognition } from "../eval/recognition-client.ts";
import { closing } from "../harness/closing.ts";
import type { BenchSettings } from "../harness/row.ts";
import { startFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { CONFIG } from "./rivulet.ts";
import {
  BYTES_PER_MS,
  durationMs,
  type Heard,
  type Speech,
  silence,
  utterances,
} from "./speech.ts";

/** One sentence and the pause after it. */
export interface Turn extends Speech {
  readonly speechEndMs: number;
  /** What a peer is handed at the endpoint. */
  readonly finished: Speech;
}

const { stopMs } = DEFAULT_ENDPOINTING;
const PAUSE_MS = 1_500;
/** Detectors differ by this much on where speech ends. */
const END_TOLERANCE_MS = 400;

/** Clips without a long pause inside. Their ends come from Silero, which Rivulet does not use here. */
export function liveTurns(settings: BenchSettings, count: number): Promise<Turn[]> {
  return closing(async (onClose) => {
    const detector = await startFasterWhisper(settings, onClose);
    const turns: Turn[] = [];
    for (const finished of await utterances(settings.dataFolder, 3 * count)) {
      const [speechEndMs, ...others] = await detector.speechEndsMs(finished);
      if (speechEndMs === undefined || others.length > 0) continue;
      const pause = silence(Math.max(0, speechEndMs + PAUSE_MS - durationMs(finished)));
      turns.push({ ...finished, pcm: joinBytes([finished.pcm, pause]), speechEndMs, finished });
    }
    return turns.slice(0, count);
  });
}

/** When each turn's endpoint falls, counted from the start of the first. */
export function endpointsMs(turns: readonly Turn[]): number[] {
  let startMs = 0;
  return turns.map((turn) => {
    const endpointMs = startMs + turn.speechEndMs + stopMs;
    startMs += durationMs(turn);
    return endpointMs;
  });
}

export const sleepUntil = (timeMs: number) => sleep(Math.max(0, timeMs - performance.now()));

/**
 * Speaks the turns in real time, with interim results on. Gives for each the time from its endpoint
 * to the final that covers its end, which is infinite if none came.
 */
export async function streamTurns(
  client: Recognition,
  turns: readonly Turn[],
  chunkMs: number,
  onInterim?: () => void,
): Promise<Heard[]> {
  const pcm = joinBytes(turns.map((turn) => turn.pcm));
  const startMs = performance.now();
  async function* requests() {
    const value = { config: CONFIG, interimResults: true };
    yield { streamingRequest: { case: "streamingConfig" as const, value } };
    for (let ms = 0; ms * BYTES_PER_MS < pcm.length; ms += chunkMs) {
      // A microphone hands a chunk over once all of it has been spoken.
      await sleepUntil(startMs + ms + chunkMs);
      const chunk = pcm.subarray(ms * BYTES_PER_MS, (ms + chunkMs) * BYTES_PER_MS);
      yield { streamingRequest: { case: "audioContent" as const, value: chunk } };
    }
  }
  const endpoints = endpointsMs(turns);
  const heard = turns.map(() => ({ ms: Number.POSITIVE_INFINITY, text: "" }));
  let next = 0;
  for await (const { results } of client.streamingRecognize(requests())) {
    if (results.some(({ isFinal }) => !isFinal)) onInterim?.();
    for (const { alternatives, audioProcessed } of results.filter((result) => result.isFinal)) {
      heard[Math.min(next, turns.length - 1)].text += alternatives[0].transcript;
      for (; 1000 * audioProcessed >= endpoints[next] - stopMs - END_TOLERANCE_MS; next++) {
        heard[next].ms = performance.now() - startMs - endpoints[next];
      }
    }
  }
  return heard;
}
