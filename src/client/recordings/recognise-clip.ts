import { toPcm16 } from "../../audio/pcm.ts";
import { recogniseSegment } from "../recognition/recognise-segment.ts";
import {
  type RecognitionOptions,
  toUtterance,
  type Utterance,
} from "../recognition/recognition.ts";
import { toRecognitionConfig } from "../recognition/recognition-config.ts";
import type { RivuletClient } from "../rivulet-client.ts";

/**
 * Recognises up to 30 s of mono audio at `RECOGNITION_RATE_HZ` in one call, such as a final's audio
 * with other options. Unlike `transcribeRecording`, it fails where no backend can run.
 */
export async function recogniseClip(
  client: RivuletClient,
  samples: Float32Array,
  options: RecognitionOptions = {},
  signal?: AbortSignal,
): Promise<Utterance[]> {
  const model = options.model || client.settings.get().model;
  const config = toRecognitionConfig({ ...options, model });
  const segment = { start: 0, pcm: toPcm16(samples) };
  const results = await recogniseSegment(client.transport, config, segment, signal);
  return results.flatMap(
    (result, index) =>
      toUtterance(result, results[index - 1]?.position ?? 0, result.position) ?? [],
  );
}
