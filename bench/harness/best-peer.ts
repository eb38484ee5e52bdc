import type { Figure, Result } from "./row.ts";
import { median } from "./statistics.ts";

/** A row's ratio is against the best of its peers. The others are listed below the table. */
export function rankPeers(
  peers: readonly Figure[],
  better: Result["better"],
): Pick<Result, "peer" | "otherPeers"> {
  const sign = better === "lower" ? 1 : -1;
  const ranked = peers.toSorted((a, b) => sign * (median(a.values) - median(b.values)));
  return { peer: ranked[0], otherPeers: ranked.slice(1) };
}
