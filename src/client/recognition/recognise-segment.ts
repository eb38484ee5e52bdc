import { createClient, type Transport } from "@connectrpc/connect";
import { type RecognitionConfig, RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { type Settled, toPosition } from "./heard.ts";
import { BYTES_PER_SAMPLE, shiftTimes, toRecognised } from "./recognition.ts";

/** One unary `Recognize` of the audio that begins at `start`. The last result settles all of it. */
export async function recogniseSegment(
  transport: Transport,
  config: RecognitionConfig,
  { start, pcm }: { start: number; pcm: Uint8Array },
  signal?: AbortSignal,
): Promise<Settled[]> {
  const client = createClient(RivaSpeechRecognition, transport);
  const { results } = await client.recognize({ config, audio: pcm }, { signal });
  const samples = pcm.length / BYTES_PER_SAMPLE;
  if (results.length === 0) return [{ kind: "final", alternatives: [], position: start + samples }];
  return results.map((result, index) => ({
    kind: "final",
    ...shiftTimes(toRecognised(result), start),
    knownSpeakers: result.passage?.speakers,
    position:
      start +
      (index === results.length - 1
        ? samples
        : Math.min(samples, toPosition(result.audioProcessed))),
  }));
}
