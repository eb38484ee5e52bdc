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

test("only finals that stand in line are an overload", async () => {
  const isOverloadedBy = async (...priorities: Priority[]) => {
    const scheduler = new Scheduler(() => 0);
    // The first step starts at once, and the others wait behind it.
    const steps = ["bulk" as const, ...priorities].map((priority) =>
      scheduler.run(beginWork(priority, signal), async () => {}),
    );
    const { isOverloaded } = scheduler;
    await Promise.all(steps);
    return isOverloaded;
  };
  expect(await isOverloadedBy("urgent", "speculative", "interim", "interim", "bulk")).toBe(false);
  expect(await isOverloadedBy("urgent", "urgent", "speculative")).toBe(true);
});

test("cancelled work runs no further step", async () => {
  const { log, job } = recorder();
  const controller = new AbortController();
  const cancelled = job("a", "urgent", 5, controller.signal);
  controller.abort(new Error("stop"));
  await expect(cancelled).rejects.toThrow("stop");
  expect(log).toEqual(["a"]);
});

describe("beside 8 streams that always have a tentative pass waiting", () => {
  const STREAMS = 8;
  /** A batch for the encoder, then many short steps of the decoder, ten times over. */
  const FILE_STEPS_MS = Array(10)
    .fill([400, ...Array(40).fill(15)])
    .flat();
  const FILE_ALONE_MS = 10_000;
  const TURN_MS = 6_000;

  /** Runs on a clock that only the steps move. Each stream has a final in every turn. */
  async function simulate(finalMs: number, tentative: Priority) {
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
          if (openFinals > 0 && priority !== "urgent") stepsAheadOfFinals++;
          nowMs += ms;
          spentMs[priority] += ms;
        });
      }
    };
    const passes = async () => {
      while (!isOver && nowMs < 20 * FILE_ALONE_MS) await job(tentative, [60, 10, 10]);
    };
    const finals = async (stream: number) => {
      for (let dueMs = (stream * TURN_MS) / STREAMS; !isOver; dueMs += TURN_MS) {
        while (!isOver && nowMs < dueMs) await yieldToEvents();
        openFinals++;
        await job("urgent", [finalMs / 2, finalMs / 2]);
        openFinals--;
      }
    };
    const streams = Array.from({ length: STREAMS }, (_, index) => [passes(), finals(index)]);
    await job("bulk", FILE_STEPS_MS);
    const result = { slowdown: nowMs / FILE_ALONE_MS, tentativeShare: spentMs[tentative] / nowMs };
    isOver = true;
    await Promise.all(streams.flat());
    return { ...result, stepsAheadOfFinals };
  }

  test.each<[Priority, number, number, number]>([
    ["interim", 0.2, 4.1, 0.5],
    ["interim", 0.6, 4.1, 0.1],
    ["interim", 0.85, 8, 0],
    ["speculative", 0.6, 4.5, 0.1],
  ])(
    "if those are %s and finals take %f of the time, a file is at most %f times slower",
    async (tentative, finalsShare, mostSlowdown, leastTentativeShare) => {
      const run = await simulate((finalsShare * TURN_MS) / STREAMS, tentative);
      expect(run.slowdown).toBeLessThanOrEqual(mostSlowdown);
      expect(run.tentativeShare).toBeGreaterThanOrEqual(leastTentativeShare);
      expect(run.stepsAheadOfFinals).toBe(0);
    },
  );
});
