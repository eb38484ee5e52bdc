/** Whisper's 25 ms frame. The FFT libraries for JavaScript take only powers of two. */
export const FFT_SIZE = 400;

const COS = Float64Array.from({ length: FFT_SIZE }, (_, i) =>
  Math.cos((2 * Math.PI * i) / FFT_SIZE),
);
const SIN = Float64Array.from(
  { length: FFT_SIZE },
  (_, i) => -Math.sin((2 * Math.PI * i) / FFT_SIZE),
);
const scratch = new Float64Array(2 * FFT_SIZE);

/** Transforms interleaved complex values in place, in Stockham passes: 400 = 4 × 4 × 5 × 5. */
export function fft400(values: Float64Array): void {
  radix4(values, scratch, 1);
  radix4(scratch, values, 4);
  radix5(values, scratch, 16);
  radix5(scratch, values, 80);
}

function storeTurned(to: Float64Array, at: number, re: number, im: number, turn: number): void {
  to[at] = re * COS[turn] - im * SIN[turn];
  to[at + 1] = re * SIN[turn] + im * COS[turn];
}

function radix4(from: Float64Array, to: Float64Array, stride: number): void {
  const gap = (2 * FFT_SIZE) / 4;
  for (let turn = 0; turn < FFT_SIZE / 4; turn += stride) {
    for (let q = 0; q < stride; q++) {
      const i = 2 * (turn + q);
      const o = 2 * (4 * turn + q);
      const sumRe = from[i] + from[i + 2 * gap];
      const sumIm = from[i + 1] + from[i + 2 * gap + 1];
      const diffRe = from[i] - from[i + 2 * gap];
      const diffIm = from[i + 1] - from[i + 2 * gap + 1];
      const oddSumRe = from[i + gap] + from[i + 3 * gap];
      const oddSumIm = from[i + gap + 1] + from[i + 3 * gap + 1];
      const oddDiffRe = from[i + gap] - from[i + 3 * gap];
      const oddDiffIm = from[i + gap + 1] - from[i + 3 * gap + 1];
      to[o] = sumRe + oddSumRe;
      to[o + 1] = sumIm + oddSumIm;
      storeTurned(to, o + 2 * stride, diffRe + oddDiffIm, diffIm - oddDiffRe, turn);
      storeTurned(to, o + 4 * stride, sumRe - oddSumRe, sumIm - oddSumIm, 2 * turn);
      storeTurned(to, o + 6 * stride, diffRe - oddDiffIm, diffIm + oddDiffRe, 3 * turn);
    }
  }
}

const [COS_1, COS_2] = [1, 2].map((fifths) => Math.cos((2 * Math.PI * fifths) / 5));
const [SIN_1, SIN_2] = [1, 2].map((fifths) => Math.sin((2 * Math.PI * fifths) / 5));

function radix5(from: Float64Array, to: Float64Array, stride: number): void {
  const gap = (2 * FFT_SIZE) / 5;
  for (let turn = 0; turn < FFT_SIZE / 5; turn += stride) {
    for (let q = 0; q < stride; q++) {
      const i = 2 * (turn + q);
      const o = 2 * (5 * turn + q);
      const outerSumRe = from[i + gap] + from[i + 4 * gap];
      const outerSumIm = from[i + gap + 1] + from[i + 4 * gap + 1];
      const outerDiffRe = from[i + gap] - from[i + 4 * gap];
      const outerDiffIm = from[i + gap + 1] - from[i + 4 * gap + 1];
      const innerSumRe = from[i + 2 * gap] + from[i + 3 * gap];
      const innerSumIm = from[i + 2 * gap + 1] + from[i + 3 * gap + 1];
      const innerDiffRe = from[i + 2 * gap] - from[i + 3 * gap];
      const innerDiffIm = from[i + 2 * gap + 1] - from[i + 3 * gap + 1];
      const even1Re = from[i] + COS_1 * outerSumRe + COS_2 * innerSumRe;
      const even1Im = from[i + 1] + COS_1 * outerSumIm + COS_2 * innerSumIm;
      const even2Re = from[i] + COS_2 * outerSumRe + COS_1 * innerSumRe;
      const even2Im = from[i + 1] + COS_2 * outerSumIm + COS_1 * innerSumIm;
      const odd1Re = SIN_1 * outerDiffRe + SIN_2 * innerDiffRe;
      const odd1Im = SIN_1 * outerDiffIm + SIN_2 * innerDiffIm;
      const odd2Re = SIN_2 * outerDiffRe - SIN_1 * innerDiffRe;
      const odd2Im = SIN_2 * outerDiffIm - SIN_1 * innerDiffIm;
      to[o] = from[i] + outerSumRe + innerSumRe;
      to[o + 1] = from[i + 1] + outerSumIm + innerSumIm;
      storeTurned(to, o + 2 * stride, even1Re + odd1Im, even1Im - odd1Re, turn);
      storeTurned(to, o + 4 * stride, even2Re + odd2Im, even2Im - odd2Re, 2 * turn);
      storeTurned(to, o + 6 * stride, even2Re - odd2Im, even2Im + odd2Re, 3 * turn);
      storeTurned(to, o + 8 * stride, even1Re - odd1Im, even1Im + odd1Re, 4 * turn);
    }
  }
}
