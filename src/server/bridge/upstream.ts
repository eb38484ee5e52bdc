import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Recognise } from "../calls/draining-recognition.ts";
import type { ServerSettings } from "../server-settings.ts";

/** A stock gRPC server drops a client that pings more often than this. */
const PING_EVERY_MS = 5 * 60_000 + 1000;

/** Recognition by another Riva server. It gets the operator's token, never a caller's. */
export function recogniseUpstream({
  url,
  token,
}: NonNullable<ServerSettings["upstream"]>): Recognise {
  const transport = createGrpcTransport({ baseUrl: url, pingIntervalMs: PING_EVERY_MS });
  const client = createClient(RivaSpeechRecognition, transport);
  const headers = token ? { authorization: `Bearer ${token}` } : undefined;
  return async function* (requests, signal) {
    try {
      yield* client.streamingRecognize(requests, { signal, headers });
    } catch (error) {
      const { code, rawMessage, metadata } = ConnectError.from(error);
      // Without a status of its own, the upstream did not answer: its connection failed or broke.
      const isAnswer = signal.aborted || metadata.has("grpc-status");
      throw new ConnectError(`Upstream: ${rawMessage}`, isAnswer ? code : Code.Unavailable);
    }
  };
}
