import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { type RecognitionConfig, RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Backend } from "../backend.ts";
import { delay } from "../delay.ts";
import { WorkerEnded } from "../local/engine-worker.ts";
import { forFallback } from "../local/fallback-model.ts";
import { type RecognitionOptions, toRecognitionConfig, withPreceding } from "../recognition.ts";
import { bridgeStream } from "../server/bridge-stream.ts";
import { withProgressMarks } from "../server/progress-marks.ts";
import { ServerFault, toServerFault } from "../server/server-fault.ts";
import type { ServerLink } from "../server/server-link.ts";
import { transportOver } from "../server/server-transport.ts";
import { unaryStream } from "../server/unary-stream.ts";
import type { Route } from "./failover.ts";
import { fromResponse, toRequests } from "./heard.ts";

/** A server that passes its health checks and still fails is left alone this long, then longer. */
const FIRST_AVOIDANCE_MS = 15_000;
const LONGEST_AVOIDANCE_MS = 300_000;
const RETRY_MS = 2_000;
/** A worker that dies this often on the same audio will do so for ever. */
const MOST_LOCAL_FAILURES = 4;

/** Decides where each try of one dictation runs, and what a failure means for the next. */
export class Routes {
  #serverFailures = 0;
  #avoidanceMs = FIRST_AVOIDANCE_MS;
  #localFailures = 0;

  constructor(
    private readonly backend: Backend,
    private readonly options: () => RecognitionOptions,
    private readonly signal: AbortSignal,
  ) {}

  readonly next = async (): Promise<Route> => {
    const { backend } = this;
    const link = await backend.choose(this.signal);
    const options = this.options();
    const { model } = backend.settings.get();
    const config = toRecognitionConfig({ ...options, model: options.model || model });
    const isOutdated = () =>
      this.options() !== options ||
      backend.settings.get().model !== model ||
      (!link && (backend.usableServer !== undefined || !backend.mayRunLocally));
    return { isOutdated, ...(link ? this.#server(link, config) : this.#local(config)) };
  };

  #server(link: ServerLink, config: RecognitionConfig): Omit<Route, "isOutdated"> {
    const { backend } = this;
    const { lacksBridge } = link;
    const transport = transportOver(link.fetch);
    const stream = lacksBridge
      ? unaryStream(transport)
      : withProgressMarks(bridgeStream(transport));
    return {
      async *recognise(audio, signal, preceding) {
        backend.expectFailover();
        backend.local.problem.set(undefined);
        const call = link.watchCall();
        try {
          yield* stream(
            withPreceding(config, preceding),
            audio,
            AbortSignal.any([signal, call.signal]),
          );
        } catch (error) {
          throw call.signal.aborted ? call.signal.reason : error;
        } finally {
          call.abort();
        }
      },
      get tooSlow() {
        return backend.mayRunLocally
          ? new ServerFault("too-slow", "The server cannot keep up with your speech.")
          : undefined;
      },
      recover: async (error, madeProgress) => {
        const fault = toServerFault(error);
        if (!lacksBridge && isMissingService(error, fault)) {
          link.lacksBridge = true;
          return;
        }
        this.#serverFailures = madeProgress ? 1 : this.#serverFailures + 1;
        if (fault.kind === "no-answer" && backend.mayRunLocally) return link.avoid(fault, RETRY_MS);
        // Behind a proxy, another replica may well be healthy.
        if (fault.kind !== "too-slow") await link.check();
        if (link.status.get().kind !== "up") return;
        if (fault.kind !== "too-slow" && this.#serverFailures < 3) return delay(100, this.signal);
        link.avoid(fault, backend.mayRunLocally ? this.#avoidanceMs : RETRY_MS);
        this.#avoidanceMs = Math.min(LONGEST_AVOIDANCE_MS, 2 * this.#avoidanceMs);
      },
    };
  }

  #local(asked: RecognitionConfig): Omit<Route, "isOutdated"> {
    const { backend } = this;
    const config = backend.isFallingBack ? forFallback(asked) : asked;
    const client = createClient(RivaSpeechRecognition, backend.local.bareTransport);
    return {
      async *recognise(audio, signal, preceding) {
        const hold = backend.holdLocal();
        try {
          const requests = toRequests(withPreceding(config, preceding), audio);
          const responses = client.streamingRecognize(requests, { signal });
          for await (const response of responses) {
            hold.confirm();
            yield* fromResponse(response);
          }
        } finally {
          hold.release();
        }
      },
      recover: async (error, madeProgress) => {
        const { code, rawMessage } = ConnectError.from(error);
        if (madeProgress) this.#localFailures = 0;
        if (error instanceof WorkerEnded && error.why === "replaced") return;
        if (code === Code.Unavailable) {
          // The model is out of reach. The audio waits for it, or for the server.
          backend.local.problem.set(rawMessage);
          return delay(RETRY_MS, this.signal);
        }
        if (code === Code.InvalidArgument || ++this.#localFailures >= MOST_LOCAL_FAILURES) {
          throw error;
        }
      },
    };
  }
}

/** Riva says UNIMPLEMENTED. A proxy with no route says 404, which CORS may hide. */
function isMissingService(error: unknown, fault: ServerFault): boolean {
  const isUnrouted = fault.kind === "not-grpc-web" || fault.kind === "cors";
  return isUnrouted || ConnectError.from(error).code === Code.Unimplemented;
}
