import { ObservableValue } from "../../../async/observable.ts";
import type { DownloadGate } from "../../../client/management.ts";
import { modelsOf, type TakePlan } from "../take-plan.ts";
import { Playhead } from "./playhead.ts";
import { Take } from "./take.ts";
import { forgetTake, storedTakes, storeTake } from "./take-store.ts";

const MAX_TAKES = 20;
/** About 170 MB of samples in memory, and half of that in storage. */
const MAX_KEPT_MS = 30 * 60_000;

/** The newest first. They are kept in the browser from the moment that they end. */
export const takes = new ObservableValue<readonly Take[]>([]);
export const playhead = new Playhead();

let restoring: Promise<void> | undefined;

/** Brings back the takes of earlier visits, once. */
export function restoreTakes(): Promise<void> {
  restoring ??= storedTakes().then((stored) => {
    takes.set(withinLimits(stored, MAX_TAKES));
    playhead.load(takes.get()[0]);
  });
  return restoring;
}

/** Records and plays a take. One that still runs is stopped, so that it does not slow this one. */
export async function startTake(plan: TakePlan, gate: DownloadGate): Promise<void> {
  await restoreTakes();
  for (const older of takes.get()) older.stop();
  const take = new Take(1 + Math.max(0, ...takes.get().map(({ number }) => number)), plan);
  takes.set([take, ...withinLimits(takes.get(), MAX_TAKES - 1)]);
  const recording = take.record((signal) => gate.open(modelsOf(plan), signal));
  playhead.toggle(take);
  await recording;
  if (take.state.get().durationMs > 0 && takes.get().includes(take)) await storeTake(take);
}

export function removeTake(take: Take): void {
  take.stop();
  void forgetTake(take);
  takes.set(takes.get().filter((other) => other !== take));
  if (playhead.take.get() === take) playhead.load(takes.get()[0]);
}

/** The newest takes that have audio. The others are forgotten. */
function withinLimits(all: readonly Take[], maxCount: number): Take[] {
  let keptMs = 0;
  return all.filter((take, index) => {
    const { durationMs } = take.state.get();
    keptMs += durationMs;
    const isKept = durationMs > 0 && index < maxCount && keptMs <= MAX_KEPT_MS;
    if (!isKept) void forgetTake(take);
    return isKept;
  });
}
