import type { DescMessage, DescMethodUnary } from "@bufbuild/protobuf";
import type { ConnectRouter } from "@connectrpc/connect";
import { createAsyncIterable } from "@connectrpc/connect/protocol";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import {
  RivaSpeechSynthesis,
  type SynthesizeSpeechRequest,
} from "../../gen/riva/proto/riva_tts_pb.ts";
import { SYNTHESIZE_STREAMED_TEXT } from "../../services/tts/streamed-method.ts";
import type { Upstream } from "../bridge/upstream.ts";
import type { WorkerPool } from "../inference/worker-pool.ts";
import { MODEL_SERVICES } from "../operate/service-models.ts";
import type { Admission } from "./admission.ts";
import type { BeforeVoiceList } from "./agent-voice.ts";
import { endingOnDrain, type Recognise } from "./draining-recognition.ts";
import { streamInWorker, unaryInWorker } from "./worker-calls.ts";

const { recognize, streamingRecognize, getRivaSpeechRecognitionConfig } =
  RivaSpeechRecognition.method;
const { synthesizeOnline, getRivaSynthesisConfig } = RivaSpeechSynthesis.method;

export function recogniseInWorker(pool: WorkerPool): Recognise {
  return (requests, signal) => streamInWorker(pool, streamingRecognize, requests, signal);
}

/** Passes the calls that need models on to the workers, as far as the limits allow. */
export function registerModelRoutes(
  router: ConnectRouter,
  pool: WorkerPool,
  admission: Admission,
  beforeVoiceList: BeforeVoiceList,
  /** Over HTTP/2, SynthesizeOnline takes a stream of requests, as it does from Riva 2.25 on. */
  isHttp2: boolean,
  /** Takes all calls of recognition in place of the workers. */
  upstream?: Upstream,
): void {
  async function* asStream<T>(responses: AsyncIterable<T>): AsyncGenerator<T> {
    const leave = admission.admit("stream");
    try {
      yield* responses;
    } finally {
      leave();
    }
  }

  async function asQueued<T>(call: () => Promise<T>): Promise<T> {
    const leave = admission.admit("queued");
    return call().finally(leave);
  }

  const speak = (requests: AsyncIterable<SynthesizeSpeechRequest>, signal: AbortSignal) =>
    asStream(streamInWorker(pool, SYNTHESIZE_STREAMED_TEXT, requests, signal));

  for (const method of MODEL_SERVICES.flatMap(({ service }) => service.methods)) {
    if (method.methodKind !== "unary") continue;
    const unary = method as DescMethodUnary<DescMessage, DescMessage>;
    if (upstream && unary.parent === RivaSpeechRecognition) continue;
    router.rpc(unary, (request, { signal, requestHeader }) =>
      asQueued(async () => {
        if (method === getRivaSynthesisConfig) await beforeVoiceList(requestHeader, signal);
        return unaryInWorker(pool, unary, request, signal);
      }),
    );
  }
  if (upstream) {
    router.rpc(recognize, (request, { signal }) =>
      asQueued(() => upstream.recognize(request, signal)),
    );
    router.rpc(getRivaSpeechRecognitionConfig, (request, { signal }) =>
      asQueued(() => upstream.getRivaSpeechRecognitionConfig(request, signal)),
    );
  }

  const backend = upstream?.streamingRecognize ?? recogniseInWorker(pool);
  const recognise = endingOnDrain(backend, admission.draining);
  router.rpc(streamingRecognize, (requests, { signal }) => asStream(recognise(requests, signal)));

  if (isHttp2) {
    router.rpc(SYNTHESIZE_STREAMED_TEXT, (requests, { signal }) => speak(requests, signal));
  } else {
    router.rpc(synthesizeOnline, (request, { signal }) =>
      speak(createAsyncIterable([request]), signal),
    );
  }
}
