import { expect, test, vi } from "vitest";
import { WorkerPool } from "./worker-pool.ts";

/** A worker that starts, or else fails to for `reason`. */
function worker(reason?: string) {
  let exit: (error?: Error) => void = () => {};
  return {
    isWarm: false,
    openCalls: 0,
    exited: new Promise<Error | undefined>((resolve) => {
      exit = resolve;
    }),
    async warmUp() {
      if (reason) throw new Error(reason);
      this.isWarm = true;
    },
    stop: async () => exit(),
    crash: () => exit(new Error("crash")),
  };
}

test("a worker that cannot start gives its reason, and is tried ever less often", async () => {
  const first = worker();
  const line = [first, ...Array.from({ length: 8 }, () => worker("no memory")), worker()];
  const events = { onCrash: vi.fn(), onStartFailure: vi.fn(), onWarmthChange: vi.fn() };
  const waitsMs: number[] = [];
  const wait = async (ms: number) => void waitsMs.push(ms);
  const pool = new WorkerPool(1, () => line.shift() ?? worker(), events, wait);
  await pool.warmUp();
  first.crash();
  await vi.waitUntil(() => line.length === 0 && pool.isWarm);

  const seconds = [1, 2, 4, 8, 16, 32, 60, 60];
  expect(events.onStartFailure.mock.calls).toEqual(seconds.map((each) => ["no memory", each]));
  expect(waitsMs.slice(1)).toEqual(seconds.map((each) => each * 1000));
  expect(events.onCrash).toHaveBeenCalledOnce();
  expect(pool.workers.size).toBe(1);
  await pool.stop();
});
