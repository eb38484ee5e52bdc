import type { DownloadGate } from "../../../client/downloads/download-gate.ts";
import { ObservableValue } from "../../../client/observable.ts";
import type { TakePlan } from "../take-plan.ts";
import { Playhead } from "./playhead.ts";
import { Take } from "./take.ts";

const MAX_TAKES = 20;
/** About 170 MB of samples. */
const MAX_KEPT_MS = 30 * 60_000;

/** The takes of this visit, newest first. They outlive a look at another page. */
export const takes = new ObservableValue<readonly Take[]>([]);
export const playhead = new Playhead();

let takeCount = 0;

/** Records and plays a take. One that still runs is stopped, so that it does not slow this one. */
export function startTake(plan: TakePlan, gate: DownloadGate): void {
  let keptMs = 0;
  const kept = takes.get().filter((older, index) => {
    older.stop();
    const { durationMs } = older.state.get();
    keptMs += durationMs;
    return durationMs > 0 && index < MAX_TAKES - 1 && keptMs <= MAX_KEPT_MS;
  });
  const take = new Take(++takeCount, plan);
  takes.set([take, ...kept]);
  const { details } = plan.voice;
  void take.record((signal) => gate.open(details ? [details.modelId] : [], signal));
  playhead.toggle(take);
}

export function removeTake(take: Take): void {
  take.stop();
  takes.set(takes.get().filter((other) => other !== take));
  if (playhead.take.get() === take) playhead.load(takes.get()[0]);
}
