import type { Tensor } from "../../host.ts";
import { type Lattice, likeliest } from "./lattice.ts";

/** Over log probabilities as [1, frames, ids], with the blank last. Its state is the last frame's id. */
export function ctcLattice({ data, dims: [, frames, ids] }: Tensor): Lattice<number> {
  const blank = ids - 1;
  const candidates = Array.from({ length: frames }, (_, frame) =>
    likeliest((data as Float32Array).subarray(frame * ids, (frame + 1) * ids)),
  );
  return {
    frames,
    start: blank,
    steps: async (last, frame) =>
      candidates[frame].map(({ id, logProbability }) => ({
        token: id === blank || id === last ? undefined : id,
        isHeld: id !== blank && id === last,
        logProbability,
        frames: 1,
        state: id,
      })),
  };
}
