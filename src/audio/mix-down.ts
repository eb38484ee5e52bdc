import type { AudioBlock } from "./audio-format.ts";

/** How long a channel's likeness to the others is remembered. */
const MEMORY_SECONDS = 5;
/** Two voices on two channels correlate by chance, but never this much for long. */
const OPPOSITE_CORRELATION = -0.5;

/** Running sums over one channel and the mix of those before it. */
interface Likeness {
  product: number;
  mixEnergy: number;
  energy: number;
  sign: 1 | -1;
}

/** Mixes channels to mono. One in opposite phase is inverted first, since it would cancel the rest. */
export class Downmixer {
  readonly #likenesses: Likeness[] = [];

  mix({ channels, sampleRateHz }: AudioBlock): Float32Array {
    const [first, ...others] = channels;
    if (others.length === 0) return first;
    const mix = first.slice();
    const decay = Math.exp(-mix.length / sampleRateHz / MEMORY_SECONDS);
    for (const [index, samples] of others.entries()) {
      this.#likenesses[index] ??= { product: 0, mixEnergy: 0, energy: 0, sign: 1 };
      const sign = followPhase(this.#likenesses[index], mix, samples, decay);
      for (let i = 0; i < mix.length; i++) mix[i] += sign * samples[i];
    }
    for (let i = 0; i < mix.length; i++) mix[i] /= channels.length;
    return mix;
  }
}

function followPhase(sums: Likeness, mix: Float32Array, samples: Float32Array, decay: number) {
  sums.product = sums.product * decay + dot(mix, samples);
  sums.mixEnergy = sums.mixEnergy * decay + dot(mix, mix);
  sums.energy = sums.energy * decay + dot(samples, samples);
  const correlation = sums.product / Math.sqrt(sums.mixEnergy * sums.energy);
  if (correlation < OPPOSITE_CORRELATION) sums.sign = -1;
  else if (correlation > 0) sums.sign = 1;
  return sums.sign;
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
