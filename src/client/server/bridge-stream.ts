import type { MessageInitShape } from "@bufbuild/protobuf";
import { type Client, Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { delay } from "../../async/delay.ts";
import type {
  StreamingRecognizeRequestSchema,
  StreamingRecognizeResponse,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { Bridge } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ENDED_TRAILER, STREAM_ID_HEADER } from "../../rpc/bridge-headers.ts";
import { fromResponse, toRequests } from "../recognition/heard.ts";
import { SILENCE_LIMIT_MS } from "./probe-server.ts";
import type { TickingStream } from "./progress-marks.ts";
import { noAnswer } from "./server-fault.ts";

/** A dropped call is tried again this often in a row. Past that, replaying elsewhere is quicker. */
const RETRIES = 2;
const RETRY_PAUSE_MS = 150;

type Request = MessageInitShape<typeof StreamingRecognizeRequestSchema>;

interface Call {
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

export function bridgeStream(transport: Transport): TickingStream {
  return async function* (config, audio, signal) {
    for await (const response of bridgeCall(transport, toRequests(config, audio), signal)) {
      if (response) yield* fromResponse(response);
      // Riva may answer every chunk with no result, which leaves no room for heartbeats.
      yield undefined;
    }
  };
}

/**
 * `StreamingRecognize` over Rivulet's bridge: responses come on `Open`, and requests go by `Write`.
 * Yields `undefined` for a heartbeat.
 */
export async function* bridgeCall(
  transport: Transport,
  requests: AsyncIterable<Request>,
  signal: AbortSignal,
): AsyncIterable<StreamingRecognizeResponse | undefined> {
  const bridge = createClient(Bridge, transport);
  const headers = { [STREAM_ID_HEADER]: crypto.randomUUID() };
  const stream = new AbortController();
  const call = { headers, signal: AbortSignal.any([signal, stream.signal]) };
  const giveUp = () => setTimeout(() => stream.abort(noAnswer()), SILENCE_LIMIT_MS);
  let silence = giveUp();
  let isWriting = false;
  try {
    for await (const { event } of readEvents(bridge, call)) {
      clearTimeout(silence);
      silence = giveUp();
      // No audio is read before the first heartbeat shows that the stream is open.
      if (!isWriting) writeAll(bridge, requests, call).catch((error) => stream.abort(error));
      isWriting = true;
      if (event.case === "end") return;
      yield event.case === "response" ? event.value : undefined;
    }
  } catch (error) {
    throw stream.signal.aborted ? stream.signal.reason : error;
  } finally {
    clearTimeout(silence);
    stream.abort();
    // If this does not arrive, the stream expires by itself.
    if (isWriting) bridge.close({}, { headers, timeoutMs: SILENCE_LIMIT_MS }).catch(() => {});
  }
}

async function* readEvents(bridge: Client<typeof Bridge>, call: Call) {
  let resume = false;
  let nextSequence = 0;
  for (let failures = 0; ; failures++) {
    try {
      for await (const message of bridge.open({ resume, nextSequence }, call)) {
        resume = true;
        failures = 0;
        if (message.event.case === "response") nextSequence = message.sequence + 1;
        yield message;
      }
      throw new ConnectError("the stream was cut off", Code.Unavailable);
    } catch (error) {
      if (!resume || failures >= RETRIES || !wasDropped(error)) throw error;
      await delay(RETRY_PAUSE_MS, call.signal);
    }
  }
}

/** One write is in flight at a time. Audio gathers meanwhile, so a slow network gets larger ones. */
async function writeAll(
  bridge: Client<typeof Bridge>,
  stream: AsyncIterable<Request>,
  call: Call,
): Promise<void> {
  const requests = stream[Symbol.asyncIterator]();
  for (let sequence = 0, halfClose = false; !halfClose; sequence++) {
    const next = await requests.next();
    halfClose = next.done === true;
    const write = { sequence, requests: next.done ? [] : [next.value], halfClose };
    for (let failures = 0; ; failures++) {
      try {
        await bridge.write(write, call);
        break;
      } catch (error) {
        if (failures >= RETRIES || !wasDropped(error)) throw error;
        await delay(RETRY_PAUSE_MS, call.signal);
      }
    }
  }
}

function wasDropped(error: unknown): boolean {
  const { code, metadata } = ConnectError.from(error);
  return [Code.Unavailable, Code.Unknown].includes(code) && !metadata.has(STREAM_ENDED_TRAILER);
}
