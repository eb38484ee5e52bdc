import { PITCH_FRAMES_PER_SECOND, shiftedHz, trackPitch } from "../pitch.ts";

/** Sound without a pitch is cut into grains at this rate, and they are put back where they were. */
const UNVOICED_GRAINS_HZ = 200;
/** How far from its expected place a pitch mark may lie, as a share of the period. */
const MARK_SEARCH = 0.2;

interface Mark {
  readonly at: number;
  readonly isVoiced: boolean;
}

/**
 * Moves the pitch by `shiftHzAt(sample)` and keeps the length and the formants (TD-PSOLA): one
 * grain is cut around each pulse of the voice, and the grains are laid closer or further apart.
 */
export function shiftPitch(
  samples: Float32Array,
  rateHz: number,
  shiftHzAt: (sample: number) => number,
): Float32Array {
  const marks = findMarks(samples, rateHz);
  const result = new Float32Array(samples.length);
  const periodAfter = (index: number) => marks[index + 1].at - marks[index].at;
  let index = 0;
  let previousStep = 1;
  for (let time = 0; Math.round(time) < samples.length; ) {
    while (marks[index + 1].at - time < time - marks[index].at && index < marks.length - 2) index++;
    const { at, isVoiced } = marks[index];
    const centre = Math.round(time);
    const period = periodAfter(index);
    const shiftHz = isVoiced ? shiftHzAt(centre) : 0;
    // Without a shift the next grain goes to its own mark, so that the samples come back as they were.
    const step = shiftHz ? rateHz / shiftedHz(rateHz / period, shiftHz) : at + period - time;
    const left = Math.min(index > 0 ? periodAfter(index - 1) : 1, shiftHz ? period : previousStep);
    const right = shiftHz ? period : Math.min(period, step);
    // Closer pulses carry more power, and this takes it back.
    const gain = shiftHz ? Math.sqrt(step / period) : 1;
    for (let offset = -Math.floor(left); offset < right; offset++) {
      const weight = 0.5 + 0.5 * Math.cos((Math.PI * offset) / (offset < 0 ? left : right));
      result[centre + offset] += gain * weight * (samples[at + offset] ?? 0);
    }
    previousStep = Math.max(1, step);
    time += previousStep;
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
