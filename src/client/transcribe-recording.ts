import { Code, ConnectError } from "@connectrpc/connect";
import { toPcm16 } from "../audio/pcm.ts";
import type { Backend } from "./backend.ts";
import { delay } from "./delay.ts";
import { AudioLog } from "./live/audio-log.ts";
import { findCut } from "./loudness.ts";
import { recogniseStretch } from "./recognise-stretch.ts";
import {
  RECOGNITION_RATE_HZ,
  type RecognitionOptions,
  SAMPLES_PER_MS,
  toRecognitionConfig,
  toUtterance,
  type Utterance,
} from "./recognition.ts";

/** Under 2 MB, within the 4 MiB that a gRPC server takes by default. */
const PIECE_SAMPLES = 60 * RECOGNITION_RATE_HZ;
/** The first text should not be long in coming. */
const FIRST_PIECE_SAMPLES = 20 * RECOGNITION_RATE_HZ;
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
  for await (const piece of cutAtPauses(samples)) {
    const results = await persistently(
      () => recogniseStretch(backend.transport, config, piece, signal),
      signal,
    );
    const utterances: Utterance[] = [];
    let start = piece.start;
    for (const { alternatives, position } of results) {
      if (alternatives.length > 0) utterances.push(toUtterance(alternatives, start, position));
      start = position;
    }
    yield { utterances, doneMs: start / SAMPLES_PER_MS };
  }
}

async function* cutAtPauses(blocks: AsyncIterable<Float32Array>) {
  const log = new AudioLog();
  let limit = FIRST_PIECE_SAMPLES;
  for await (const block of blocks) {
    log.append(toPcm16(block));
    for (; log.end - log.start > limit; limit = PIECE_SAMPLES) {
      const { start } = log;
      yield { start, pcm: log.take(start + findCut(log.slice(start, start + limit))) };
    }
  }
  if (log.end > log.start) yield { start: log.start, pcm: log.take(log.end) };
}

async function persistently<T>(call: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    signal.throwIfAborted();
    try {
      return await call();
    } catch (error) {
      signal.throwIfAborted();
      if (ConnectError.from(error).code !== Code.Unavailable) throw error;
      await delay(RETRY_MS, signal);
    }
  }
}
