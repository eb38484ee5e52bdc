import { joinSamples } from "../../../audio/join.ts";
import { FRAME_SAMPLES } from "../../../audio/loudness.ts";
import { EngineError } from "../../engine-error.ts";
import type { Tensor } from "../../host.ts";
import type { Graph } from "../../model-definition.ts";
import { SAMPLE_RATE_HZ } from "../recogniser.ts";
import type { SpeechDetector } from "./speech-detector.ts";

const WINDOW_SAMPLES = 512;
/** Each window comes after the end of the one before it. */
const CONTEXT_SAMPLES = 64;
const STATE_DIMS = [2, 1, 128];
const SPEECH_PROBABILITY = 0.5;

/** Silero VAD, version 5 or later. */
export function sileroDetector(graph: Graph): SpeechDetector {
  let rest: Float32Array = new Float32Array(CONTEXT_SAMPLES);
  let state: Tensor = { data: new Float32Array(2 * 128), dims: STATE_DIMS };
  let unframedSamples = 0;
  return {
    async push(samples, work) {
      rest = joinSamples([rest, samples]);
      const isSpeech: boolean[] = [];
      const length = CONTEXT_SAMPLES + WINDOW_SAMPLES;
      for (; rest.length >= length; rest = rest.subarray(WINDOW_SAMPLES)) {
        const input = { data: rest.slice(0, length), dims: [1, length] };
        const sr = { data: BigInt64Array.of(BigInt(SAMPLE_RATE_HZ)), dims: [] };
        const outputs = await graph.run(work, { input, state, sr }).catch((error: Error) => {
          work.signal.throwIfAborted();
          const message = `The speech detector is not Silero VAD 5 or later: ${error.message}`;
          throw new EngineError("model-unavailable", message);
        });
        state = outputs.stateN;
        for (
          unframedSamples += WINDOW_SAMPLES;
          unframedSamples >= FRAME_SAMPLES;
          unframedSamples -= FRAME_SAMPLES
        ) {
          isSpeech.push(Number(outputs.output.data[0]) >= SPEECH_PROBABILITY);
        }
      }
      return isSpeech;
    },
    close() {},
  };
}
