import type { Tensor } from "../../host.ts";

/** Joins caches of [1, heads, rows, size] into a batch, each padded in front to `rows`. */
export function stackCaches(caches: readonly Tensor[], rows: number): Tensor {
  const [, heads, , size] = caches[0].dims;
  const dims = [caches.length, heads, rows, size];
  const laneLength = heads * rows * size;
  const lanes = caches.map(({ data }) => data as Float32Array);
  const { buffer, byteOffset, byteLength } = lanes[0];
  // In greedy decoding they usually still lie as the last step left them.
  const isStacked = lanes.every(
    (lane, index) =>
      lane.buffer === buffer &&
      lane.length === laneLength &&
      lane.byteOffset === byteOffset + index * byteLength,
  );
  if (isStacked)
    return { data: new Float32Array(buffer, byteOffset, lanes.length * laneLength), dims };
  const data = new Float32Array(lanes.length * laneLength);
  for (const [index, lane] of lanes.entries()) {
    const length = lane.length / heads;
    for (let head = 0; head < heads; head++) {
      const end = index * laneLength + (head + 1) * rows * size;
      data.set(lane.subarray(head * length, (head + 1) * length), end - length);
    }
  }
  return { data, dims };
}

/** Views of each lane, with its padding. The batch is disposed of with the last of them. */
export function splitLanes(batch: Tensor): Tensor[] {
  const [lanes, ...dims] = batch.dims;
  const length = batch.data.length / lanes;
  const held = new Set(Array(lanes).keys());
  return [...held].map((lane) => ({
    data: batch.data.subarray(lane * length, (lane + 1) * length),
    dims: [1, ...dims],
    dispose() {
      if (held.delete(lane) && held.size === 0) batch.dispose?.();
    },
  }));
}

/** Takes a lane's own rows out of its padded cache. */
export function cacheRows(padded: Tensor, from: number, to: number): Tensor {
  const [, heads, rows, size] = padded.dims;
  if (to - from === rows) return padded;
  const length = (to - from) * size;
  const data = new Float32Array(heads * length);
  for (let head = 0; head < heads; head++) {
    const start = (head * rows + from) * size;
    data.set((padded.data as Float32Array).subarray(start, start + length), head * length);
  }
  padded.dispose?.();
  return { data, dims: [1, heads, to - from, size] };
}
