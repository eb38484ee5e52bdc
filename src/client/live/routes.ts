import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { type RecognitionConfig, RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Backend } from "../backend.ts";
import { delay } from "../delay.ts";
import { WorkerEnded } from "../local/engine-worker.ts";
import { forFallback } from "../local/fallback-model.ts";
import type { RecognitionOptions } from "../recognition.ts";
import { toRecognitionConfig, withPreceding } from "../recognition-config.ts";
import { recogniseLive } from "../server/live-recognition.ts";
import { ServerFault, toServerFault } from "../server/server-fault.ts";
import type { ServerLink } from "../server/server-link.ts";
import type { Route } from "./failover.ts";
import { fromResponse, toRequests } from "./heard.ts";

/** A server that passes its health checks and still fails is left alone this long, then longer. */
const FIRST_AVOIDANCE_MS = 15_000;
const LONGEST_AVOIDANCE_MS = 300_000;
const RETRY_MS = 2_000;
const QUICK_RETRY_MS = 100;
/** Even a rejection may pass: Riva rejects audio that resumes after a long gap. */
const MOST_SERVER_FAILURES = 3;
/** A worker that dies this often on the same audio will do so for ever. */
const MOST_LOCAL_FAILURES = 4;

/** A server that is up, and will never take this dictation as it stands. */
interface Rejection {
  readonly link: ServerLink;
  readonly fault: ServerFault;
  readonly hasRequestChanged: () => boolean;
}

/** Decides where each try of one dictation runs, and what a failure means for the next. */
export class Routes {
  #serverFailures = 0;
  #avoidanceMs = FIRST_AVOIDANCE_MS;
  #localFailures = 0;
  #rejection?: Rejection;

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
    const hasRequestChanged = () =>
      this.options() !== options || backend.settings.get().model !== model;
    if (this.#rejection?.link !== link || this.#rejection?.hasRequestChanged()) {
      this.#rejection = undefined;
    }
    const rejection = this.#rejection;
    if (link && !rejection) {
      return { isOutdated: hasRequestChanged, ...this.#server(link, config, hasRequestChanged) };
    }
    if (rejection && !backend.mayRunLocally) throw rejection.fault;
    const isServerBack = () => ![undefined, rejection?.link].includes(backend.usableServer);
    const isOutdated = () => hasRequestChanged() || isServerBack() || !backend.mayRunLocally;
    return { isOutdated, ...this.#local(config, rejection?.fault) };
  };

  #server(
    link: ServerLink,
    config: RecognitionConfig,
    hasRequestChanged: () => boolean,
  ): Omit<Route, "isOutdated"> {
    const { backend } = this;
    return {
      async *recognise(audio, signal, preceding) {
        backend.expectFailover();
        backend.local.problem.set(undefined);
        const call = link.watchCall();
        try {
          yield* recogniseLive(
            link,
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
        this.#serverFailures = madeProgress ? 1 : this.#serverFailures + 1;
        if (fault.kind === "no-answer" && backend.mayRunLocally) return link.avoid(fault, RETRY_MS);
        // Behind a proxy, another replica may well be healthy.
        if (fault.kind !== "too-slow") await link.check();
        if (link.status.get().kind !== "up") return;
        if (fault.kind !== "too-slow" && this.#serverFailures < MOST_SERVER_FAILURES) {
          return delay(QUICK_RETRY_MS, this.signal);
        }
        // The check has passed, so what its proxy blocks is this request.
        if (fault.isPermanent || fault.kind === "cors" || fault.kind === "not-grpc-web") {
          const rejected = new ServerFault("rejected", fault.message);
          this.#rejection = { link, fault: rejected, hasRequestChanged };
          this.#serverFailures = 0;
          return;
        }
        link.avoid(fault, backend.mayRunLocally ? this.#avoidanceMs : RETRY_MS);
        this.#avoidanceMs = Math.min(LONGEST_AVOIDANCE_MS, 2 * this.#avoidanceMs);
      },
    };
  }

  #local(asked: RecognitionConfig, rejection?: ServerFault): Omit<Route, "isOutdated"> {
    const { backend } = this;
    const config = backend.isFallingBack ? forFallback(asked) : asked;
    const client = createClient(RivaSpeechRecognition, backend.local.bareTransport);
    return {
      async *recognise(audio, signal, preceding) {
        const hold = backend.holdLocal(rejection);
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
