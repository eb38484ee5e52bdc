import { expect, test } from "vitest";
import { beginWork, type Priority, Scheduler } from "./scheduler.ts";

const { signal } = new AbortController();

function recorder() {
  const scheduler = new Scheduler();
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
