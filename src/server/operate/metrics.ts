import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Admission } from "../calls/admission.ts";
import type { ThreadLoad, ThreadReport } from "../inference/thread-messages.ts";

const SECONDS = [0.005, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120, 600];
const REAL_TIME_FACTORS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2];

/** What `/metrics` shows. docs/operations.md lists the names, which dashboards rely on. */
export class Metrics {
  readonly registry = new Registry();
  readonly calls = this.#counter("calls_total", "Calls that have ended", ["method", "code"]);
  readonly callSeconds = this.#histogram("call_duration_seconds", "From request to end", SECONDS, [
    "method",
  ]);
  readonly firstResponseSeconds = this.#histogram(
    "first_response_seconds",
    "From request to a stream's first response",
    SECONDS,
    ["method"],
  );
  readonly workerRestarts = this.#counter("worker_restarts_total", "Inference workers that died");
  readonly #realTimeFactor = this.#histogram(
    "real_time_factor",
    "Work over audio length, for each recognised segment",
    REAL_TIME_FACTORS,
  );
  readonly #audioSeconds = this.#counter("recognised_audio_seconds_total", "Audio recognised");
  readonly #busySeconds = this.#counter("inference_seconds_total", "Time spent in graph runs");
  readonly #shedInterims = this.#counter(
    "shed_interims_total",
    "Interim passes skipped under load",
  );
  readonly #finalFallbacks = this.#counter(
    "final_fallbacks_total",
    "Finals that the quick model wrote, since the final model would have been late",
  );

  constructor(admission: Admission, loads: () => ThreadLoad[]) {
    const total = (field: keyof ThreadLoad) => loads().reduce((sum, load) => sum + load[field], 0);
    const gauges: [string, string, () => number][] = [
      ["rivulet_streams", "Open recognition and synthesis streams", () => admission.open.stream],
      [
        "rivulet_queued_calls",
        "Other calls to the models, running or waiting",
        () => admission.open.queued,
      ],
      ["rivulet_queued_bytes", "Memory claimed by requests", () => admission.queuedBytes],
      ["rivulet_queued_steps", "Graph runs that wait for a worker", () => total("queuedSteps")],
      ["rivulet_loaded_models", "Models in memory, over all workers", () => total("loadedModels")],
      [
        "process_resident_memory_bytes",
        "Resident memory, workers included",
        process.memoryUsage.rss,
      ],
    ];
    for (const [name, help, read] of gauges) {
      const registers = [this.registry];
      const gauge: Gauge = new Gauge({ name, help, registers, collect: () => gauge.set(read()) });
    }
  }

  count(report: ThreadReport): void {
    if (report.kind === "interim-shed") this.#shedInterims.inc();
    if (report.kind === "final-fallback") this.#finalFallbacks.inc();
    if (report.kind === "load") this.#busySeconds.inc(report.busySeconds);
    if (report.kind === "recognised" && report.audioSeconds > 0) {
      this.#audioSeconds.inc(report.audioSeconds);
      this.#realTimeFactor.observe(report.workSeconds / report.audioSeconds);
    }
  }

  #counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name: `rivulet_${name}`, help, labelNames, registers: [this.registry] });
  }

  #histogram(name: string, help: string, buckets: number[], labelNames: string[] = []): Histogram {
    const registers = [this.registry];
    return new Histogram({ name: `rivulet_${name}`, help, buckets, labelNames, registers });
  }
}
