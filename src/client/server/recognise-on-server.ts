import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { createClient } from "@connectrpc/connect";
import { createAsyncIterable, encodeEnvelope } from "@connectrpc/connect/protocol";
import { joinBytes } from "../../audio/join.ts";
import {
  type RecognizeRequest,
  type RecognizeResponse,
  RecognizeResponseSchema,
  RivaSpeechRecognition,
  type StreamingRecognizeRequest,
  StreamingRecognizeRequestSchema,
  type StreamingRecognizeResponse,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { BYTES_PER_SAMPLE, SAMPLES_PER_MS } from "../recognition/recognition.ts";
import { toRecognitionConfig } from "../recognition/recognition-config.ts";
import { bridgeCall } from "./bridge-stream.ts";
import type { ServerAccess } from "./capabilities.ts";
import { fitRequest, type RecognitionCall } from "./fit-request.ts";
import { transportOver } from "./server-transport.ts";

const CHUNK_BYTES = 1_000 * SAMPLES_PER_MS * BYTES_PER_SAMPLE;

/** Answers `Recognize` with whichever model and call the server has for it. */
export async function recogniseOnServer(
  server: ServerAccess,
  request: Pick<RecognizeRequest, "config" | "audio">,
  signal = new AbortController().signal,
  preferred: RecognitionCall = "offline",
): Promise<RecognizeResponse> {
  const { audio, config: asked = toRecognitionConfig({}) } = request;
  const { models, hasBridge } = await server.capabilities();
  const { config, call } = fitRequest(models, asked, preferred, server.customModels());
  const transport = transportOver(server.fetch);
  if (call === "offline") {
    return createClient(RivaSpeechRecognition, transport).recognize({ config, audio }, { signal });
  }

  const requests = [toRequest({ case: "streamingConfig", value: { config } })];
  for (let start = 0; start < audio.length; start += CHUNK_BYTES) {
    const value = audio.subarray(start, start + CHUNK_BYTES);
    requests.push(toRequest({ case: "audioContent", value }));
  }
  const responses = hasBridge
    ? bridgeCall(transport, createAsyncIterable(requests), signal)
    : streamInOneRequest(server, requests, signal);
  const results = [];
  for await (const response of responses) {
    for (const { isFinal, alternatives, audioProcessed } of response?.results ?? []) {
      if (isFinal) results.push({ alternatives, audioProcessed });
    }
  }
  return create(RecognizeResponseSchema, { results });
}

function toRequest(
  streamingRequest: NonNullable<
    MessageInitShape<typeof StreamingRecognizeRequestSchema>["streamingRequest"]
  >,
): StreamingRecognizeRequest {
  return create(StreamingRecognizeRequestSchema, { streamingRequest });
}

/**
 * A browser cannot stream a request, but a gRPC-Web body may hold many messages, which Envoy passes
 * on as a stream. Connect frames only one, so the body is made here.
 */
async function* streamInOneRequest(
  server: ServerAccess,
  requests: readonly StreamingRecognizeRequest[],
  signal: AbortSignal,
): AsyncIterable<StreamingRecognizeResponse> {
  const frames = requests.map((request) =>
    encodeEnvelope(0, toBinary(StreamingRecognizeRequestSchema, request)),
  );
  const body = new Uint8Array(joinBytes(frames));
  const transport = transportOver((path, init) => server.fetch(path, { ...init, body }));
  const { streamingRecognize } = RivaSpeechRecognition.method;
  const method = { ...streamingRecognize, methodKind: "server_streaming" as const };
  const call = await transport.stream(method, signal, undefined, {}, createAsyncIterable([{}]));
  yield* call.message;
}
