import type { Result } from "./row.ts";
import { median } from "./statistics.ts";

/** Ours may have this many more errors than the peer, as a share of the words. */
const ERROR_ALLOWANCE = 0.003;

/** How many times better than its peer ours is. */
export function advantage({ ours, peer, better }: Result): number | undefined {
  if (!peer) return undefined;
  const ratio = median(ours.values) / median(peer.values);
  return better === "higher" ? ratio : 1 / ratio;
}

/** What falls short: the goal, the peer's error rate or the peer's memory. */
export function shortfalls(result: Result): string[] {
  const { ours, peer, goal, better } = result;
  const reached = advantage(result) ?? median(ours.values);
  const reachesGoal =
    goal === undefined || (peer || better === "higher" ? reached >= goal : reached <= goal);
  const exceeds = (a = Number.NaN, b = Number.NaN, allowance = 0) => a > b + allowance;
  return [
    ...(reachesGoal ? [] : ["goal"]),
    ...(exceeds(ours.errorRate, peer?.errorRate, ERROR_ALLOWANCE) ? ["error rate"] : []),
    ...(exceeds(ours.peakBytes, peer?.peakBytes) ? ["memory"] : []),
  ];
}

export function formatNumber(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en");
}
