import { create } from "@bufbuild/protobuf";
import { Code, ConnectError, type Transport } from "@connectrpc/connect";
import { RecognizeRequestSchema, RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { ServerAccess } from "./capabilities.ts";
import { recogniseOnServer } from "./recognise-on-server.ts";
import { transportOver, withStatus } from "./server-transport.ts";

/** Calls to one server, where `Recognize` works whichever models and calls that server has. */
export function fittingTransport(server: ServerAccess): Transport {
  const plain = transportOver(server.fetch);
  return {
    async unary(method, signal, timeoutMs, header, input) {
      try {
        if (method !== (RivaSpeechRecognition.method.recognize as unknown)) {
          return await plain.unary(method, signal, timeoutMs, header, input);
        }
        const request = create(RecognizeRequestSchema, input as object);
        const message = (await recogniseOnServer(server, request, signal)) as never;
        const metadata = { header: new Headers(), trailer: new Headers() };
        return { stream: false, service: method.parent, method, message, ...metadata };
      } catch (error) {
        throw explain(error, method.name);
      }
    },
    stream: plain.stream,
  };
}

/** A server that lacks a call says so with an empty message. */
function explain(error: unknown, methodName: string): unknown {
  if (!(error instanceof ConnectError) || error.code !== Code.Unimplemented)
    return withStatus(error);
  const reason = error.rawMessage ? ` (${error.rawMessage})` : "";
  const message = `This server does not answer ${methodName}${reason}. It can run on this device instead.`;
  return new ConnectError(message, error.code, error.metadata);
}
