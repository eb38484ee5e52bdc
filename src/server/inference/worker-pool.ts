import { setTimeout as sleep } from "node:timers/promises";
import { Code, ConnectError } from "@connectrpc/connect";
import type { InferenceWorker } from "./inference-worker.ts";

/** Keeps a worker that cannot start from being replaced in a tight loop. */
const RETRY_MS = 1000;

interface PoolEvents {
  onCrash(error: Error | undefined): void;
  onWarmthChange(): void;
}

/** A fixed number of inference workers. One that dies fails only its own calls, and is replaced. */
export class WorkerPool {
  readonly workers = new Set<InferenceWorker>();
  #isStopped = false;

  constructor(
    size: number,
    readonly spawn: () => InferenceWorker,
    readonly events: PoolEvents,
  ) {
    for (let count = 0; count < size; count++) this.workers.add(spawn());
  }

  get isWarm(): boolean {
    return [...this.workers].some((worker) => worker.isWarm);
  }

  async warmUp(): Promise<void> {
    await Promise.all([...this.workers].map((worker) => worker.warmUp()));
    for (const worker of this.workers) void this.#keepReplacing(worker);
    this.events.onWarmthChange();
  }

  /** The warm worker with the fewest calls. A cold one queues its calls until it is up. */
  leastBusy(): InferenceWorker {
    const [worker] = [...this.workers].sort(
      (a, b) => Number(b.isWarm) - Number(a.isWarm) || a.openCalls - b.openCalls,
    );
    if (worker) return worker;
    throw new ConnectError("The inference worker is being replaced. Try again.", Code.Unavailable);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all([...this.workers].map((worker) => worker.stop()));
  }

  async #keepReplacing(first: InferenceWorker): Promise<void> {
    for (let worker = first; ; ) {
      const startMs = performance.now();
      const crash = await worker.exited;
      if (this.#isStopped) return;
      this.workers.delete(worker);
      this.events.onCrash(crash);
      this.events.onWarmthChange();
      await sleep(Math.max(0, startMs + RETRY_MS - performance.now()));
      if (this.#isStopped) return;
      worker = this.spawn();
      this.workers.add(worker);
      // One that cannot warm up stops itself, and is replaced in turn.
      worker.warmUp().then(this.events.onWarmthChange, () => {});
    }
  }
}
