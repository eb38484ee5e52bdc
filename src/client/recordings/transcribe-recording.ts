import { cutAtPauses } from "../../audio/cut-at-pauses.ts";
import { toPcm16 } from "../../audio/pcm.ts";
import { PrecedingSpeech } from "../../audio/preceding-speech.ts";
import { createFailoverTransport } from "../calls/failover-transport.ts";
import { recogniseSegment } from "../recognition/recognise-segment.ts";
import {
  BYTES_PER_SAMPLE,
  type RecognitionOptions,
  SAMPLES_PER_MS,
  toUtterance,
  type Utterance,
} from "../recognition/recognition.ts";
import { toRecognitionConfig, withPreceding } from "../recognition/recognition-config.ts";
import { segmentBounds } from "../recognition/segment-bounds.ts";
import { backendsOf, type RivuletClient } from "../rivulet-client.ts";
import { openRecording } from "./open-recording.ts";

/** What one more segment of a recording has brought. */
export interface RecordingProgress {
  /** The new results, which are none for a silent segment. */
  readonly utterances: readonly Utterance[];
  /** How much of the recording has been transcribed. */
  readonly doneMs: number;
}

/**
 * Transcribes a recording of any length, a segment at a time. `audio` is a file that `openRecording`
 * can read, or mono samples at `RECOGNITION_RATE_HZ`. It is read only as results are taken, so
 * memory stays bounded. A segment whose backend fails is done again on the other one; while there is
 * none, it waits. Aborting the signal makes it throw.
 */
export async function* transcribeRecording(
  client: RivuletClient,
  audio: Blob | AsyncIterable<Float32Array>,
  options: RecognitionOptions = {},
  signal?: AbortSignal,
): AsyncIterable<RecordingProgress> {
  const backends = backendsOf(client);
  const transport = createFailoverTransport(backends, { waits: true });
  const model = options.model || client.settings.get().model;
  const config = toRecognitionConfig({ ...options, model });
  const samples = audio instanceof Blob ? samplesOf(audio) : audio;
  const preceding = new PrecedingSpeech();
  for await (const cut of cutAtPauses(samples, segmentBounds(config))) {
    signal?.throwIfAborted();
    if (cut.start === 0 && backends.usableServer) backends.expectFailover();
    const segment = { start: cut.start, pcm: toPcm16(cut.samples) };
    const inContext = withPreceding(config, preceding.pcm);
    const results = await recogniseSegment(transport, inContext, segment, signal);
    backends.device.problem.set(undefined);
    const byteAt = (position: number) => (position - segment.start) * BYTES_PER_SAMPLE;
    const utterances: Utterance[] = [];
    let start = segment.start;
    for (const result of results) {
      const utterance = toUtterance(result, start, result.position);
      if (utterance) utterances.push(utterance);
      if (utterance?.text)
        preceding.add(segment.pcm.subarray(byteAt(start), byteAt(result.position)));
      start = result.position;
    }
    yield { utterances, doneMs: start / SAMPLES_PER_MS };
  }
}

async function* samplesOf(file: Blob): AsyncIterable<Float32Array> {
  const recording = await openRecording(file);
  try {
    yield* recording.samples();
  } finally {
    recording.close();
  }
}
