import { KOKORO_BINS, KOKORO_FFT_SIZE } from "../../../../models/catalog/voice-graphs.ts";

const SAMPLE_RATE_HZ = 24_000;
/** The samples for each value of the pitch curve. */
export const PITCH_STEP_SAMPLES = 300;
/** Below this the pitch curve means "unvoiced". */
const VOICED_HZ = 10;
const HOP_SAMPLES = 5;
const AMPLITUDE = 0.1;

/** The learnt mix of the fundamental and its overtones. */
export interface Mixer {
  readonly weights: readonly number[];
  readonly bias: number;
}

/** The sines that excite Kokoro's vocoder, as rows of magnitudes and then phases. */
export function harmonicSpectrum(pitchHz: Float32Array, mixer: Mixer): Float32Array {
  return shortTimeTransform(excitation(pitchHz, mixer));
}

function excitation(pitchHz: Float32Array, { weights, bias }: Mixer): Float32Array {
  let total = 0;
  const phases = Float64Array.from(pitchHz, (hz) => {
    total += (2 * Math.PI * hz * PITCH_STEP_SAMPLES) / SAMPLE_RATE_HZ;
    return total;
  });
  const samples = new Float32Array(pitchHz.length * PITCH_STEP_SAMPLES);
  const last = pitchHz.length - 1;
  for (let i = 0; i < samples.length; i++) {
    let sum = 0;
    if (pitchHz[Math.floor(i / PITCH_STEP_SAMPLES)] > VOICED_HZ) {
      const at = Math.min(last, Math.max(0, (i + 0.5) / PITCH_STEP_SAMPLES - 0.5));
      const step = Math.floor(at);
      const phase = phases[step] + (at - step) * (phases[Math.min(last, step + 1)] - phases[step]);
      // sin((n + 1)x) = 2 cos(x) sin(nx) − sin((n − 1)x)
      const twiceCosine = 2 * Math.cos(phase);
      let previous = 0;
      let sine = Math.sin(phase);
      for (const weight of weights) {
        sum += weight * sine;
        const next = twiceCosine * sine - previous;
        previous = sine;
        sine = next;
      }
    }
    samples[i] = Math.tanh(AMPLITUDE * sum + bias);
  }
  return samples;
}

const TURN = (2 * Math.PI) / KOKORO_FFT_SIZE;
/** For each bin and sample, a periodic Hann window times the transform's cosine or sine. */
const [COSINES, SINES] = [Math.cos, (angle: number) => -Math.sin(angle)].map((wave) =>
  Float64Array.from({ length: KOKORO_BINS * KOKORO_FFT_SIZE }, (_, i) => {
    const n = i % KOKORO_FFT_SIZE;
    return (0.5 - 0.5 * Math.cos(TURN * n)) * wave(TURN * n * Math.floor(i / KOKORO_FFT_SIZE));
  }),
);

function shortTimeTransform(samples: Float32Array): Float32Array {
  const margin = KOKORO_FFT_SIZE / 2;
  const padded = new Float32Array(samples.length + KOKORO_FFT_SIZE);
  padded.set(samples.slice(1, margin + 1).reverse());
  padded.set(samples, margin);
  padded.set(samples.slice(-margin - 1, -1).reverse(), margin + samples.length);
  const rows = samples.length / HOP_SAMPLES + 1;
  const spectrum = new Float32Array(rows * 2 * KOKORO_BINS);
  for (let row = 0; row < rows; row++) {
    for (let bin = 0; bin < KOKORO_BINS; bin++) {
      let real = 0;
      let imaginary = 0;
      for (let n = 0; n < KOKORO_FFT_SIZE; n++) {
        const sample = padded[row * HOP_SAMPLES + n];
        real += sample * COSINES[bin * KOKORO_FFT_SIZE + n];
        imaginary += sample * SINES[bin * KOKORO_FFT_SIZE + n];
      }
      const at = row * 2 * KOKORO_BINS + bin;
      spectrum[at] = Math.sqrt(real * real + imaginary * imaginary);
      spectrum[at + KOKORO_BINS] = Math.atan2(imaginary, real);
    }
  }
  return spectrum;
}
