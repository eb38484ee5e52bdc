import { type CallOptions, Code, ConnectError, createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Recognise } from "../calls/draining-recognition.ts";
import type { ServerSettings } from "../server-settings.ts";

/** A stock gRPC server drops a client that pings more often than this. */
const PING_EVERY_MS = 5 * 60_000 + 1000;

export type Upstream = ReturnType<typeof connectUpstream>;

/** Recognition by another Riva server. It gets the operator's token and metadata, never a caller's. */
export function connectUpstream({ url, token, metadata }: NonNullable<ServerSettings["upstream"]>) {
  const transport = createGrpcTransport({ baseUrl: url, pingIntervalMs: PING_EVERY_MS });
  const client = createClient(RivaSpeechRecognition, transport);
  const headers = new Headers(metadata);
  if (token) headers.set("authorization", `Bearer ${token}`);

  function unary<I, O>(call: (request: I, options: CallOptions) => Promise<O>) {
    return (request: I, signal: AbortSignal) =>
      call(request, { signal, headers }).catch((error) => {
        throw asOwnError(error, signal);
      });
  }
  const streamingRecognize: Recognise = async function* (requests, signal) {
    try {
      yield* client.streamingRecognize(requests, { signal, headers });
    } catch (error) {
      throw asOwnError(error, signal);
    }
  };
  return {
    recognize: unary(client.recognize),
    getRivaSpeechRecognitionConfig: unary(client.getRivaSpeechRecognitionConfig),
    streamingRecognize,
  };
}

function asOwnError(error: unknown, signal: AbortSignal): ConnectError {
  const { code, rawMessage, metadata } = ConnectError.from(error);
  if (code === Code.Unauthenticated || code === Code.PermissionDenied) {
    // The caller's own token is not at fault, and another would not help.
    const advice = "Check this server's --upstream-token and --upstream-metadata.";
    return new ConnectError(`Upstream: ${rawMessage}. ${advice}`, Code.FailedPrecondition);
  }
  // Without a status of its own, the upstream did not answer: its connection failed or broke.
  const isAnswer = signal.aborted || metadata.has("grpc-status");
  return new ConnectError(`Upstream: ${rawMessage}`, isAnswer ? code : Code.Unavailable);
}
