import { PITCH_FRAMES_PER_SECOND, shiftedHz, trackPitch } from "./pitch.ts";

/** Sound without a pitch is cut into grains at this rate, and they are put back where they were. */
const UNVOICED_GRAINS_HZ = 200;
/** How far from its expected place a pitch mark may lie, as a share of the period. */
const MARK_SEARCH = 0.2;

interface Mark {
  readonly at: number;
  readonly isVoiced: boolean;
}

/** A part of the sound, and what it is to become. */
export interface Reshaping {
  readonly inputSamples: number;
  readonly outputSamples: number;
  readonly shiftHz: number;
}

/**
 * Changes pitch and length apart from one another, and keeps the formants (TD-PSOLA). One grain is
 * cut around each pulse of the voice. Grains are laid closer or further apart for the pitch, and
 * left out or repeated for the length.
 */
export function reshape(samples: Float32Array, rateHz: number, parts: readonly Reshaping[]) {
  const marks = findMarks(samples, rateHz);
  const periodAfter = (index: number) => marks[index + 1].at - marks[index].at;
  const result = new Float32Array(parts.reduce((sum, part) => sum + part.outputSamples, 0));
  let [index, time, previousStep, inputStart, outputStart] = [0, 0, 1, 0, 0];
  for (const { inputSamples, outputSamples, shiftHz } of parts) {
    const isKept = shiftHz === 0 && inputSamples === outputSamples;
    while (time < outputStart + outputSamples) {
      const source = inputStart + ((time - outputStart) * inputSamples) / outputSamples;
      while (index < marks.length - 2 && marks[index + 1].at - source < source - marks[index].at) {
        index++;
      }
      const { at, isVoiced } = marks[index];
      const period = periodAfter(index);
      const spacing = isVoiced ? rateHz / shiftedHz(rateHz / period, shiftHz) : period;
      // In a part that is kept, the next grain goes to its own mark and the samples come back.
      const step = Math.max(1, isKept ? at + period - source : spacing);
      const isMoved = isVoiced && shiftHz !== 0;
      const left = isMoved ? period : previousStep;
      const right = isMoved ? period : step;
      // Closer pulses carry more power, and this takes it back.
      const gain = Math.sqrt(spacing / period);
      const centre = Math.round(time);
      for (let offset = -Math.floor(left); offset < right; offset++) {
        const weight = 0.5 + 0.5 * Math.cos((Math.PI * offset) / (offset < 0 ? left : right));
        result[centre + offset] += gain * weight * (samples[at + offset] ?? 0);
      }
      previousStep = step;
      time += step;
    }
    inputStart += inputSamples;
    outputStart += outputSamples;
  }
  return result;
}

/** Marks from the first sample to past the last. In voiced sound they follow the pulses. */
function findMarks(samples: Float32Array, rateHz: number): Mark[] {
  const pitch = trackPitch(samples, rateHz);
  const hzAt = (sample: number) => pitch[Math.round((sample * PITCH_FRAMES_PER_SECOND) / rateHz)];
  const marks: Mark[] = [];
  let at = 0;
  while (at < samples.length) {
    const hz = hzAt(at);
    const period = Math.round(rateHz / (hz || UNVOICED_GRAINS_HZ));
    const isOnset = hz > 0 && marks.at(-1)?.isVoiced === false;
    if (isOnset) at = bestIn(at, at + period, (each) => Math.abs(samples[each] ?? 0));
    marks.push({ at, isVoiced: hz > 0 });
    const reach = hz ? Math.floor(MARK_SEARCH * period) : 0;
    const from = at;
    at = bestIn(at + period - reach, at + period + reach, (each) =>
      likeness(samples, from, each, period >> 1),
    );
  }
  return [...marks, { at, isVoiced: false }];
}

function bestIn(from: number, to: number, score: (at: number) => number): number {
  const scores = Array.from({ length: to - from + 1 }, (_, i) => score(from + i));
  return from + scores.indexOf(Math.max(...scores));
}

function likeness(samples: Float32Array, a: number, b: number, reach: number): number {
  let sum = 0;
  const end = Math.min(reach, samples.length - b);
  for (let i = Math.max(-reach, -a); i < end; i++) sum += samples[a + i] * samples[b + i];
  return sum;
}
