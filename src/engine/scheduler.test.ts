import { describe, expect, test } from "vitest";
import { beginWork, type Priority, Scheduler, yieldToEvents } from "./scheduler.ts";

const { signal } = new AbortController();

function recorder() {
  const scheduler = new Scheduler(() => 0);
  const log: string[] = [];
  const job = async (name: string, priority: Priority, steps: number, cancel = signal) => {
    const work = beginWork(priority, cancel);
    for (let step = 0; step < steps; step++) await scheduler.run(work, async () => log.push(name));
  };
  return { log, job };
}

test("a final overtakes interims and a file between two of the file's steps", async () => {
  const { log, job } = recorder();
  await Promise.all([
    job("file", "bulk", 2),
    job("interim", "interim", 1),
    job("final", "urgent", 2),
  ]);
  expect(log).toEqual(["file", "final", "final", "interim", "file"]);
});

test("jobs of one priority finish in turn and do not interleave", async () => {
  const { log, job } = recorder();
  await Promise.all([job("a", "urgent", 2), job("b", "urgent", 2)]);
  expect(log).toEqual(["a", "a", "b", "b"]);
});

test("cancelled work runs no further step", async () => {
  const { log, job } = recorder();
  const controller = new AbortController();
  const cancelled = job("a", "urgent", 5, controller.signal);
  controller.abort(new Error("stop"));
  await expect(cancelled).rejects.toThrow("stop");
  expect(log).toEqual(["a"]);
});

describe("beside 8 streams that always have an interim pass waiting", () => {
  const STREAMS = 8;
  /** A batch for the encoder, then many short steps of the decoder, ten times over. */
  const FILE_STEPS_MS = Array(10)
    .fill([400, ...Array(40).fill(15)])
    .flat();
  const FILE_ALONE_MS = 10_000;
  const TURN_MS = 6_000;

  /** Runs on a clock that only the steps move. Each stream has a final in every turn. */
  async function simulate(finalMs: number) {
    let nowMs = 0;
    const scheduler = new Scheduler(() => nowMs);
    const spentMs = { urgent: 0, speculative: 0, interim: 0, bulk: 0 };
    let openFinals = 0;
    let stepsAheadOfFinals = 0;
    let isOver = false;
    const job = async (priority: Priority, stepsMs: readonly number[]) => {
      const work = beginWork(priority, signal);
      for (const ms of stepsMs) {
        await scheduler.run(work, async () => {
          if (openFinals > 0 && (priority === "bulk" || priority === "interim"))
            stepsAheadOfFinals++;
          nowMs += ms;
          spentMs[priority] += ms;
        });
      }
    };
    const interims = async () => {
      while (!isOver && nowMs < 20 * FILE_ALONE_MS) await job("interim", [60, 10, 10]);
    };
    const finals = async (stream: number) => {
      for (let dueMs = (stream * TURN_MS) / STREAMS; !isOver; dueMs += TURN_MS) {
        while (!isOver && nowMs < dueMs) await yieldToEvents();
        openFinals++;
        await job(stream % 2 === 0 ? "urgent" : "speculative", [finalMs / 2, finalMs / 2]);
        openFinals--;
      }
    };
    const streams = Array.from({ length: STREAMS }, (_, index) => [interims(), finals(index)]);
    await job("bulk", FILE_STEPS_MS);
    const result = { slowdown: nowMs / FILE_ALONE_MS, interimShare: spentMs.interim / nowMs };
    isOver = true;
    await Promise.all(streams.flat());
    return { ...result, stepsAheadOfFinals };
  }

  test.each([
    { finalsShare: 0.2, mostSlowdown: 4.1, leastInterimShare: 0.5 },
    { finalsShare: 0.6, mostSlowdown: 4.1, leastInterimShare: 0.1 },
    { finalsShare: 0.85, mostSlowdown: 8, leastInterimShare: 0 },
  ])(
    "and finals that take $finalsShare of the time, a file is at most $mostSlowdown times slower",
    async ({ finalsShare, mostSlowdown, leastInterimShare }) => {
      const run = await simulate((finalsShare * TURN_MS) / STREAMS);
      expect(run.slowdown).toBeLessThanOrEqual(mostSlowdown);
      expect(run.interimShare).toBeGreaterThanOrEqual(leastInterimShare);
      expect(run.stepsAheadOfFinals).toBe(0);
    },
  );
});
