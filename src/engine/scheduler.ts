/** Someone waits for the answer; soon will; could do without it; or it is part of a long batch. */
const PRIORITIES = ["urgent", "speculative", "interim", "bulk"] as const;

export type Priority = (typeof PRIORITIES)[number];

/** One job made of many graph runs, such as decoding an utterance or speaking a phrase. */
export interface Work {
  /** May be raised while the job runs. */
  priority: Priority;
  readonly signal: AbortSignal;
  /** Jobs of equal priority finish in the order in which they began. */
  readonly order: number;
}

let nextOrder = 0;

export function beginWork(priority: Priority, signal: AbortSignal): Work {
  return { priority, signal, order: nextOrder++ };
}

interface Step {
  readonly work: Work;
  run(): Promise<void>;
}

/**
 * Runs one step at a time, the most urgent first. A graph run blocks its thread, so between steps
 * the event loop gets a turn: new audio and cancellations arrive, and the job that just ran can
 * queue its next step before a less urgent one is chosen.
 */
export class Scheduler {
  #waiting: Step[] = [];
  #isRunning = false;
  #busyMs = 0;

  get queuedSteps(): number {
    return this.#waiting.length;
  }

  /** Time spent inside steps so far. */
  get busyMs(): number {
    return this.#busyMs;
  }

  /** Rejects with the signal's reason, without running `step`, if the work is cancelled first. */
  run<T>(work: Work, step: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const run = async () => {
        work.signal.throwIfAborted();
        return step();
      };
      this.#waiting.push({ work, run: () => run().then(resolve, reject) });
      if (!this.#isRunning) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#isRunning = true;
    while (this.#waiting.length > 0) {
      const next = this.#waiting.reduce((best, step) => (precedes(step, best) ? step : best));
      this.#waiting = this.#waiting.filter((step) => step !== next);
      const startMs = performance.now();
      await next.run();
      this.#busyMs += performance.now() - startMs;
      await yieldToEvents();
    }
    this.#isRunning = false;
  }
}

function precedes(a: Step, b: Step): boolean {
  // Cancelled steps go first: they cost nothing, and their callers can then clean up.
  const rank = ({ work }: Step) => (work.signal.aborted ? -1 : PRIORITIES.indexOf(work.priority));
  return (rank(a) - rank(b) || a.work.order - b.work.order) < 0;
}

/** Lets the event loop turn once, without the clamping that browsers apply to timers. */
export function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
