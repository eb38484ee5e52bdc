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

/**
 * The part of the time that bulk work is owed while it waits. It never collects ahead of urgent
 * work, so a file takes about four times as long beside streams whose finals leave it a quarter,
 * and at most eight times as long while they leave it an eighth.
 */
const BULK_SHARE = 1 / 4;
/** Owed this much, which takes four seconds of waiting, it also goes ahead of speculation. */
const OVERDUE_MS = 1000;
/** Bounds the pause in interim results that follows a long run of finals. */
const MOST_OWED_MS = 2000;
/** A job has one step waiting at a time, and one speaker has at most two jobs that are due. */
const OVERLOAD_STEPS = 3;

function orderOfService(owedToBulkMs: number): readonly Priority[] {
  if (owedToBulkMs > OVERDUE_MS) return ["urgent", "bulk", "speculative", "interim"];
  if (owedToBulkMs > 0) return ["urgent", "speculative", "bulk", "interim"];
  return PRIORITIES;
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
  /** Below zero when bulk work has had more than its share. */
  #owedToBulkMs = 0;
  readonly #watches = new Set<{ work: Work; leftMs: number; resolve(): void }>();

  constructor(private readonly now: () => number = () => performance.now()) {}

  get queuedSteps(): number {
    return this.#waiting.length;
  }

  /** Whether answers that somebody waits for, or soon will, stand in line behind one another. */
  get isOverloaded(): boolean {
    const isDue = ({ work }: Step) => work.priority === "urgent" || work.priority === "speculative";
    return this.#waiting.filter(isDue).length >= OVERLOAD_STEPS;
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

  /** Resolves once other work has run for `ms` more. If `work` is cancelled first, it never does. */
  untilHeldUp(work: Work, ms: number): Promise<void> {
    return new Promise((resolve) => this.#watches.add({ work, leftMs: ms, resolve }));
  }

  async #drain(): Promise<void> {
    this.#isRunning = true;
    while (this.#waiting.length > 0) {
      const order = orderOfService(this.#owedToBulkMs);
      const next = this.#waiting.reduce((best, step) =>
        precedes(step, best, order) ? step : best,
      );
      this.#waiting = this.#waiting.filter((step) => step !== next);
      const { priority } = next.work;
      const startMs = this.now();
      await next.run();
      const stepMs = this.now() - startMs;
      this.#account(priority, stepMs);
      this.#holdUpOthers(next.work, stepMs);
      await yieldToEvents();
    }
    this.#isRunning = false;
  }

  #holdUpOthers(work: Work, stepMs: number): void {
    for (const watch of this.#watches) {
      if (watch.work !== work) watch.leftMs -= stepMs;
      if (watch.work.signal.aborted) this.#watches.delete(watch);
      else if (watch.leftMs <= 0) watch.resolve();
    }
  }

  #account(priority: Priority, stepMs: number): void {
    this.#busyMs += stepMs;
    const isWaiting = (wanted: Priority) =>
      this.#waiting.some(({ work }) => work.priority === wanted);
    if (priority === "bulk") {
      this.#owedToBulkMs -= (1 - BULK_SHARE) * stepMs;
      // Time that no interim pass wanted is not held against it.
      if (!isWaiting("interim")) this.#owedToBulkMs = Math.max(0, this.#owedToBulkMs);
    } else if (isWaiting("bulk")) {
      this.#owedToBulkMs = Math.min(MOST_OWED_MS, this.#owedToBulkMs + BULK_SHARE * stepMs);
    }
  }
}

function precedes(a: Step, b: Step, order: readonly Priority[]): boolean {
  // Cancelled steps go first: they cost nothing, and their callers can then clean up.
  const rank = ({ work }: Step) => (work.signal.aborted ? -1 : order.indexOf(work.priority));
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
