import { setTimeout as sleep } from "node:timers/promises";
import { Code, ConnectError } from "@connectrpc/connect";
import type { InferenceWorker } from "./inference-worker.ts";

/** The wait before a worker is replaced. It doubles with each replacement that cannot start. */
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;

type PooledWorker = Pick<InferenceWorker, "isWarm" | "openCalls" | "exited" | "warmUp" | "stop">;

interface PoolEvents {
  onCrash(error: Error | undefined): void;
  /** A worker that has not started has had no request, so `reason` quotes none. */
  onStartFailure(reason: string, retrySeconds: number): void;
  onWarmthChange(): void;
}

/** A fixed number of inference workers. One that dies fails only its own calls, and is replaced. */
export class WorkerPool<Worker extends PooledWorker = InferenceWorker> {
  readonly workers = new Set<Worker>();
  #isStopped = false;

  constructor(
    size: number,
    readonly spawn: () => Worker,
    readonly events: PoolEvents,
    readonly wait: (ms: number) => Promise<void> = sleep,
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
  leastBusy(): Worker {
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

  async #keepReplacing(first: Worker): Promise<void> {
    for (let worker: Worker | undefined = first; worker; ) {
      const startMs = performance.now();
      const crash = await worker.exited;
      if (this.#isStopped) return;
      this.workers.delete(worker);
      this.events.onCrash(crash);
      this.events.onWarmthChange();
      await this.wait(Math.max(0, startMs + FIRST_WAIT_MS - performance.now()));
      worker = await this.#startReplacement();
    }
  }

  /** Tries until a worker is warm, or gives undefined once the pool is stopped. */
  async #startReplacement(): Promise<Worker | undefined> {
    for (let waitMs = FIRST_WAIT_MS; !this.#isStopped; ) {
      try {
        return await this.#start();
      } catch (error) {
        if (this.#isStopped) break;
        this.events.onStartFailure((error as Error).message, waitMs / 1000);
      }
      await this.wait(waitMs);
      waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS);
    }
    return undefined;
  }

  async #start(): Promise<Worker> {
    const worker = this.spawn();
    this.workers.add(worker);
    try {
      await worker.warmUp();
    } catch (error) {
      this.workers.delete(worker);
      throw error;
    }
    this.events.onWarmthChange();
    return worker;
  }
}
