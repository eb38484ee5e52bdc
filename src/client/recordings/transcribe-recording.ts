import { createFailoverTransport } from "../calls/failover-transport.ts";
import type { RecognitionOptions } from "../recognition/recognition.ts";
import { backendsOf, type RivuletClient } from "../rivulet-client.ts";
import { openRecording } from "./open-recording.ts";
import { type RecordingProgress, transcribeSamples } from "./transcribe-samples.ts";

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
  const samples = audio instanceof Blob ? samplesOf(audio) : audio;
  if (backends.usableServer) backends.expectFailover();
  for await (const step of transcribeSamples(transport, samples, { ...options, model }, signal)) {
    backends.device.problem.set(undefined);
    yield step;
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
