import type { MessageInitShape } from "@bufbuild/protobuf";
import { createClient, type Transport } from "@connectrpc/connect";
import { toPcm16 } from "../../src/audio/pcm.ts";
import {
  type RecognitionConfigSchema,
  RivaSpeechRecognition,
  type StreamingRecognitionResult,
  type StreamingRecognizeRequestSchema,
} from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";

export type Config = MessageInitShape<typeof RecognitionConfigSchema>;
export type Request = MessageInitShape<typeof StreamingRecognizeRequestSchema>;

const PCM = { encoding: AudioEncoding.LINEAR_PCM, sampleRateHertz: 16_000, languageCode: "en-US" };
/** Odd, so that samples are cut in two. */
const CHUNK_BYTES = 3201;

export const silence = (seconds: number) => new Float32Array(seconds * PCM.sampleRateHertz);

export function configRequest(config: Config = {}): Request {
  const value = { config: { ...PCM, ...config }, interimResults: true };
  return { streamingRequest: { case: "streamingConfig", value } };
}

export function audioRequests(samples: Float32Array): Request[] {
  const bytes = toPcm16(samples);
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, i) => ({
    streamingRequest: {
      case: "audioContent",
      value: bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
    },
  }));
}

export function textOf(results: { alternatives: { transcript: string }[] }[]): string {
  return results.map((result) => result.alternatives[0].transcript).join("");
}

/** Both RPCs on bare 16 kHz PCM. `modes` gives the final results of either in one shape. */
export function recognitionCalls(transport: Transport) {
  const client = createClient(RivaSpeechRecognition, transport);
  /** Results are pushed to `results` as they come, so that they outlive an error. */
  const stream = async (
    requests: Iterable<Request> | AsyncIterable<Request>,
    results: StreamingRecognitionResult[] = [],
  ) => {
    const sent = (async function* () {
      yield* requests;
    })();
    for await (const response of client.streamingRecognize(sent)) results.push(...response.results);
    return results;
  };
  const unary = async (samples: Float32Array, config: Config = {}) =>
    (await client.recognize({ config: { ...PCM, ...config }, audio: toPcm16(samples) })).results;
  const streaming = async (samples: Float32Array, config: Config = {}) =>
    (await stream([configRequest(config), ...audioRequests(samples)])).filter(
      (result) => result.isFinal,
    );
  return { client, stream, unary, modes: Object.entries({ unary, streaming }) };
}
