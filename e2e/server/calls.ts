import { type CallOptions, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { codeToString } from "@connectrpc/connect/protocol-connect";
import { createGrpcTransport, createGrpcWebTransport } from "@connectrpc/connect-node";
import type { ServerProcess } from "../../scripts/server-process.ts";
import { toPcm16 } from "../../src/audio/pcm.ts";
import {
  RivaSpeechRecognition,
  type StreamingRecognizeResponse,
} from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { Bridge } from "../../src/gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ID_HEADER } from "../../src/rpc/bridge-headers.ts";
import { speak } from "../support/speech.ts";

export const SENTENCE = "The weather is very nice today.";
export const WORDS = "the weather is very nice today";
export const CONFIG = {
  encoding: AudioEncoding.LINEAR_PCM,
  sampleRateHertz: 16_000,
  languageCode: "en-US",
};

export const speech = async () => toPcm16(await speak(SENTENCE));

export const configRequest = (interimResults = false) => ({
  streamingRequest: { case: "streamingConfig" as const, value: { config: CONFIG, interimResults } },
});

export const audioRequest = (value: Uint8Array) => ({
  streamingRequest: { case: "audioContent" as const, value },
});

export const overGrpc = ({ grpcUrl }: Pick<ServerProcess, "grpcUrl">, ca?: string) =>
  createGrpcTransport({ baseUrl: grpcUrl, nodeOptions: { ca } });

export const overGrpcWeb = ({ webUrl }: Pick<ServerProcess, "webUrl">, ca?: string) =>
  createGrpcWebTransport({ baseUrl: webUrl, httpVersion: "1.1", nodeOptions: { ca } });

export const finalsOf = ({ results }: Pick<StreamingRecognizeResponse, "results">) =>
  results.flatMap((result) => (result.isFinal ? result.alternatives[0].transcript : [])).join("");

export async function recognise(transport: Transport, audio: Uint8Array, options?: CallOptions) {
  const asr = createClient(RivaSpeechRecognition, transport);
  const { results } = await asr.recognize({ config: CONFIG, audio }, options);
  return results
    .map((result) => result.alternatives[0].transcript)
    .join("")
    .trim();
}

export async function recogniseByBridge(
  transport: Transport,
  audio: Uint8Array,
  options?: CallOptions,
) {
  const bridge = createClient(Bridge, transport);
  const headers = new Headers(options?.headers);
  headers.set(STREAM_ID_HEADER, crypto.randomUUID());
  const call = { ...options, headers };
  await bridge.write({ requests: [configRequest()] }, call);
  await bridge.write({ sequence: 1, requests: [audioRequest(audio)], halfClose: true }, call);
  let text = "";
  for await (const { event } of bridge.open({}, call)) {
    if (event.case === "response") text += finalsOf(event.value);
  }
  return text.trim();
}

/** A stream that sends these requests and then stays open. `ended` has its finals and status. */
export function openStream(transport: Transport, ...audio: Uint8Array[]) {
  const cancel = new AbortController();
  async function* requests() {
    yield configRequest(true);
    yield* audio.map(audioRequest);
    await new Promise((resolve) => cancel.signal.addEventListener("abort", resolve));
  }
  const responses: StreamingRecognizeResponse[] = [];
  const read = async () => {
    const asr = createClient(RivaSpeechRecognition, transport);
    for await (const response of asr.streamingRecognize(requests(), cancel))
      responses.push(response);
  };
  const ended = statusOf(read()).then((status) => {
    cancel.abort();
    return { status, text: responses.map(finalsOf).join("").trim() };
  });
  return { responses, ended, cancel: () => cancel.abort() };
}

/** "ok", or the code and the message. */
export function statusOf(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => "ok",
    (reason) => {
      const { code, rawMessage } = ConnectError.from(reason);
      return `${codeToString(code)}: ${rawMessage}`;
    },
  );
}

/** The value of one series on the server's `/metrics`. */
export async function metric({ webUrl }: ServerProcess, series: string, headers?: HeadersInit) {
  const lines = (await (await fetch(`${webUrl}/metrics`, { headers })).text()).split("\n");
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}
