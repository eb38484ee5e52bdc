import type { DescMethod } from "@bufbuild/protobuf";
import { Code } from "@connectrpc/connect";
import { codeToString } from "@connectrpc/connect/protocol-connect";
import type { Logger } from "pino";
import { Bridge } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { ModelCache } from "../../gen/rivulet/models/v1/model_cache_pb.ts";
import { traceOf } from "../../rpc/error-trace.ts";
import { Condition } from "../condition.ts";
import type { Metrics } from "./metrics.ts";

/** Pages make these calls several times a second. */
const ROUTINE: readonly DescMethod[] = [Bridge.method.write, ...ModelCache.methods];

type Outcome = Code | "ok";

export interface CallRecord {
  /** How the handler ended, if the call came that far. */
  outcome?: Outcome;
  /** What the handler threw. */
  thrown?: unknown;
  onResponse(): void;
  end(outcome: Outcome): void;
}

/**
 * Logs and counts each call by its method, status and length, and a fault with its stack. Never by
 * its content, and never by an error's message, which may quote the content.
 */
export class CallRecords {
  readonly #ended = new Condition();
  #openWork = 0;

  constructor(
    readonly log: Logger,
    readonly metrics: Metrics,
  ) {}

  begin(rpc: DescMethod, requestId: string): CallRecord {
    const method = `${rpc.parent.typeName}/${rpc.name}`;
    const isWork = !method.startsWith("grpc.");
    return this.#begin(method, requestId, isWork, !isWork || ROUTINE.includes(rpc));
  }

  /** For a call that is no RPC. A probe is like a health check. */
  beginRoute(route: string, requestId: string, isProbe = false): CallRecord {
    return this.#begin(route, requestId, !isProbe, isProbe);
  }

  #begin(method: string, requestId: string, isWork: boolean, isRoutine: boolean): CallRecord {
    const startMs = performance.now();
    const seconds = () => (performance.now() - startMs) / 1000;
    let hasResponded = false;
    if (isWork) this.#openWork++;
    const record: CallRecord = {
      onResponse: () => {
        if (!hasResponded) this.metrics.firstResponseSeconds.observe({ method }, seconds());
        hasResponded = true;
      },
      end: (outcome) => {
        const code = outcome === "ok" ? outcome : codeToString(outcome);
        this.metrics.calls.inc({ method, code });
        this.metrics.callSeconds.observe({ method }, seconds());
        const isFault = outcome === Code.Internal || outcome === Code.Unknown;
        const isQuiet = isRoutine && (outcome === "ok" || outcome === Code.Canceled);
        const fields = { requestId, method, code, durationMs: Math.round(seconds() * 1000) };
        if (isFault) this.log.error({ ...fields, ...traceOf(record.thrown) }, "call");
        else this.log[isQuiet ? "debug" : "info"](fields, "call");
        if (isWork) this.#openWork--;
        this.#ended.notify();
      },
    };
    return record;
  }

  /** Resolves when only health checks and reflection are open, or with false when time is up. */
  untilIdle(timeoutMs: number): Promise<boolean> {
    return this.#ended.until(() => this.#openWork === 0, undefined, timeoutMs);
  }
}
