import { Code, ConnectError } from "@connectrpc/connect";
import { cutAtPauses } from "../audio/cut-at-pauses.ts";
import { toPcm16 } from "../audio/pcm.ts";
import { PrecedingSpeech } from "../audio/preceding-speech.ts";
import type { Backend } from "./backend.ts";
import { delay } from "./delay.ts";
import { recogniseStretch } from "./recognise-stretch.ts";
import {
  BYTES_PER_SAMPLE,
  type RecognitionOptions,
  SAMPLES_PER_MS,
  toUtterance,
  type Utterance,
} from "./recognition.ts";
import { toRecognitionConfig, withPreceding } from "./recognition-config.ts";
import { segmentBounds } from "./segment-bounds.ts";

const RETRY_MS = 2_000;

export interface RecordingProgress {
  /** The new results, which are none for a silent stretch. */
  readonly utterances: readonly Utterance[];
  /** How much of the recording has been transcribed. */
  readonly doneMs: number;
}

/**
 * Transcribes mono audio at `RECOGNITION_RATE_HZ` of any length, a piece at a time. `samples` is
 * read only as results are taken, so memory stays bounded. A piece whose backend fails is done
 * again on the other one; while there is none, it waits. Aborting the signal makes it throw.
 */
export async function* transcribeRecording(
  backend: Backend,
  samples: AsyncIterable<Float32Array>,
  options: RecognitionOptions,
  signal: AbortSignal,
): AsyncIterable<RecordingProgress> {
  const model = options.model || backend.settings.get().model;
  const config = toRecognitionConfig({ ...options, model });
  if (backend.usableServer) backend.expectFailover();
  const preceding = new PrecedingSpeech();
  for await (const segment of cutAtPauses(samples, segmentBounds(config))) {
    const piece = { start: segment.start, pcm: toPcm16(segment.samples) };
    const inContext = withPreceding(config, preceding.pcm);
    const results = await persistently(
      backend,
      () => recogniseStretch(backend.transport, inContext, piece, signal),
      signal,
    );
    const byteAt = (position: number) => (position - piece.start) * BYTES_PER_SAMPLE;
    const utterances: Utterance[] = [];
    let start = piece.start;
    for (const result of results) {
      const utterance = toUtterance(result, start, result.position);
      if (utterance) utterances.push(utterance);
      if (utterance?.text)
        preceding.add(piece.pcm.subarray(byteAt(start), byteAt(result.position)));
      start = result.position;
    }
    yield { utterances, doneMs: start / SAMPLES_PER_MS };
  }
}

/** Waits for a backend while there is none. What a healthy server fails is not sent for ever. */
async function persistently<T>(
  backend: Backend,
  call: () => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  for (;;) {
    signal.throwIfAborted();
    try {
      const result = await call();
      backend.local.problem.set(undefined);
      return result;
    } catch (error) {
      signal.throwIfAborted();
      const { code, rawMessage } = ConnectError.from(error);
      if (code !== Code.Unavailable || backend.usableServer) throw error;
      if (backend.mayRunLocally) backend.local.problem.set(rawMessage);
      await delay(RETRY_MS, signal);
    }
  }
}
