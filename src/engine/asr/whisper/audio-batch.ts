import type { Tensor, Tensors } from "../../host.ts";
import { HEAD_SIZE, MASKED } from "./token-tree.ts";

/** The cross-attention keys and values of several utterances, padded to the longest. */
export class AudioBatch {
  /** Which utterances are stacked, each known by one of its tensors. */
  #members: Tensor[] = [];
  #stacked: Record<string, Tensor> = {};

  /** Copies only when the utterances are not those of the last call. */
  stack(lanes: readonly Tensors[]): Tensors {
    const members = lanes.map((lane) => lane.audio_values_0);
    const isSame =
      members.length === this.#members.length &&
      members.every((member, lane) => member === this.#members[lane]);
    if (isSame) return this.#stacked;
    this.#members = members;
    const positions = Math.max(...members.map(({ dims }) => dims[2]));
    for (const name of Object.keys(lanes[0]).filter((each) => each.startsWith("audio_"))) {
      const tensors = lanes.map((lane) => lane[name]);
      const isKeys = name.startsWith("audio_keys");
      this.#stacked[name] = stackPadded(tensors, isKeys, positions, this.#stacked[name]);
    }
    return this.#stacked;
  }
}

/** Keys are [1, heads, size, positions], and values [1, heads, positions, size]. */
function stackPadded(
  tensors: readonly Tensor[],
  isKeys: boolean,
  positions: number,
  earlier: Tensor | undefined,
): Tensor {
  const [, heads, keySize] = tensors[0].dims;
  const [runs, runLength] = isKeys ? [heads * keySize, positions] : [heads, positions * HEAD_SIZE];
  const length = tensors.length * runs * runLength;
  // A batch shrinks as its utterances end, so its memory can serve again.
  const buffer = earlier?.data.buffer;
  const fits = buffer && buffer.byteLength >= length * Float32Array.BYTES_PER_ELEMENT;
  const data = fits ? new Float32Array(buffer, 0, length) : new Float32Array(length);
  for (const [lane, tensor] of tensors.entries()) {
    const own = tensor.data as Float32Array;
    const ownLength = own.length / runs;
    for (let run = 0, at = lane * runs * runLength; run < runs; run++, at += runLength) {
      data.set(own.subarray(run * ownLength, (run + 1) * ownLength), at);
      // The element after a key's own is added to its score: see the stored silence.
      const padding = isKeys && run % keySize === HEAD_SIZE ? MASKED : 0;
      data.fill(padding, at + ownLength, at + runLength);
    }
  }
  const dims = isKeys ? [keySize, positions] : [positions, HEAD_SIZE];
  return { data, dims: [tensors.length, heads, ...dims] };
}
