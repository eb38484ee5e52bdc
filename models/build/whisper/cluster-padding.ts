import { FULL_WINDOW, WINDOW_STEP } from "../../catalog/whisper-config.ts";
import type { Weight } from "../safetensors.ts";
import { HEAD_SIZE } from "./checkpoint.ts";

/** One attention's keys and values for a full window, as [1, positions, width]. */
interface Window {
  readonly keys: Weight;
  readonly values: Weight;
  /** The first position of its padding. */
  readonly from: number;
}

const CLUSTERS = 64;
const LLOYD_ROUNDS = 4;
const EMPTY_LOG_COUNT = -1e4;
const WINDOW_COUNT = FULL_WINDOW / WINDOW_STEP + 1;

/**
 * Clusters each head's keys in the padding. Gives the clusters' mean keys and values as
 * [clusters, heads, size], and how many positions each stands for after a short window of each
 * length, as [windows, clusters, heads].
 */
export function clusterPadding(windows: readonly Window[]) {
  const width = windows[0].keys.dims[2];
  const heads = width / HEAD_SIZE;
  const points = windows.flatMap((window) =>
    Array.from({ length: FULL_WINDOW - window.from }, (_, i) => ({
      window,
      position: window.from + i,
    })),
  );
  const keys = new Float32Array(CLUSTERS * width);
  const values = new Float32Array(CLUSTERS * width);
  const counts = new Float32Array(WINDOW_COUNT * CLUSTERS * heads);
  for (let head = 0; head < heads; head++) {
    const vectors = (part: "keys" | "values") =>
      points.map(({ window, position }) => {
        const start = position * width + head * HEAD_SIZE;
        return window[part].data.subarray(start, start + HEAD_SIZE);
      });
    const members = kMeans(vectors("keys"));
    for (const [into, part] of [
      [keys, "keys"],
      [values, "values"],
    ] as const) {
      for (const [cluster, mean] of meansOf(vectors(part), members).entries()) {
        into.set(mean, cluster * width + head * HEAD_SIZE);
      }
    }
    for (const [index, { position }] of points.entries()) {
      // The windows that have padding at a position share it.
      const share = 1 / windows.filter(({ from }) => from <= position).length;
      for (let steps = 0; steps * WINDOW_STEP <= position; steps++) {
        counts[(steps * CLUSTERS + members[index]) * heads + head] += share;
      }
    }
  }
  const dims = [CLUSTERS, heads, HEAD_SIZE];
  return {
    keys: { data: keys, dims },
    values: { data: values, dims },
    log_counts: {
      data: counts.map((count) => Math.max(EMPTY_LOG_COUNT, Math.log(count))),
      dims: [WINDOW_COUNT, CLUSTERS, heads],
    },
  };
}

/** Each point's cluster. Seeding with the farthest point gives outlying keys clusters of their own. */
function kMeans(points: readonly Float32Array[]): Uint8Array {
  const members = new Uint8Array(points.length);
  const distances = new Float64Array(points.length).fill(Number.POSITIVE_INFINITY);
  const attract = (centre: Float32Array, cluster: number) => {
    for (let i = 0; i < points.length; i++) {
      const distance = squaredDistance(points[i], centre, distances[i]);
      if (distance >= distances[i]) continue;
      distances[i] = distance;
      members[i] = cluster;
    }
  };
  attract(points[points.length - 1], 0);
  for (let cluster = 1; cluster < CLUSTERS; cluster++) {
    attract(points[distances.indexOf(distances.reduce((a, b) => Math.max(a, b)))], cluster);
  }
  for (let round = 1; round < LLOYD_ROUNDS; round++) {
    const centres = meansOf(points, members);
    for (let i = 0; i < points.length; i++) {
      distances[i] = squaredDistance(points[i], centres[members[i]], Number.POSITIVE_INFINITY);
    }
    centres.forEach(attract);
  }
  return members;
}

/** Stops counting once it has reached `enough`. */
function squaredDistance(a: Float32Array, b: Float32Array, enough: number): number {
  let sum = 0;
  for (let i = 0; i < HEAD_SIZE && sum < enough; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

function meansOf(points: readonly Float32Array[], members: Uint8Array): Float32Array[] {
  const sums = Array.from({ length: CLUSTERS }, () => new Float32Array(HEAD_SIZE));
  const sizes = new Uint32Array(CLUSTERS);
  for (const [index, point] of points.entries()) {
    const sum = sums[members[index]];
    sizes[members[index]]++;
    for (let i = 0; i < HEAD_SIZE; i++) sum[i] += point[i];
  }
  return sums.map((sum, cluster) => sum.map((value) => value / Math.max(1, sizes[cluster])));
}
