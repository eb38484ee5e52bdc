import { BadFrame, type BitReader } from "./bit-reader.ts";
import { FIXED_PREDICTORS, SUBFRAME } from "./flac-spec.ts";

/** One channel of a frame. Doubles hold the 53 bits that a prediction can need. */
export function readSubframe(reader: BitReader, length: number, frameBits: number): Float64Array {
  const type = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = frameBits - wastedBits;
  if (bits < 1) throw new BadFrame("wastes more bits than it has");
  const samples = new Float64Array(length);
  const readPlain = (count: number) => {
    if (count > length) throw new BadFrame("is shorter than its predictor");
    for (let i = 0; i < count; i++) samples[i] = reader.signed(bits);
  };

  if (type === SUBFRAME.constant) {
    samples.fill(reader.signed(bits));
  } else if (type === SUBFRAME.verbatim) {
    readPlain(length);
  } else if (type - SUBFRAME.fixed in FIXED_PREDICTORS) {
    const coefficients = Int32Array.from(FIXED_PREDICTORS[type - SUBFRAME.fixed]);
    readPlain(coefficients.length);
    readResiduals(reader, samples, coefficients.length);
    addPredictions(samples, coefficients, 0);
  } else if (type >= SUBFRAME.linear && type < 2 * SUBFRAME.linear) {
    const order = type - SUBFRAME.linear + 1;
    readPlain(order);
    const precision = reader.unsigned(4) + 1;
    const shift = reader.signed(5);
    if (precision === 16 || shift < 0) throw new BadFrame("has an invalid predictor");
    const coefficients = Int32Array.from({ length: order }, () => reader.signed(precision));
    readResiduals(reader, samples, order);
    addPredictions(samples, coefficients, shift);
  } else {
    throw new BadFrame("has an unknown kind of subframe");
  }
  const factor = 2 ** wastedBits;
  return wastedBits === 0 ? samples : samples.map((sample) => sample * factor);
}

/** Rice codes, in partitions that each have a parameter of their own. */
function readResiduals(reader: BitReader, samples: Float64Array, order: number): void {
  const method = reader.unsigned(2);
  const partitionLength = samples.length / 2 ** reader.unsigned(4);
  if (method > 1 || !Number.isInteger(partitionLength) || partitionLength < order) {
    throw new BadFrame("has invalid residuals");
  }
  const parameterBits = 4 + method;
  let i = order;
  for (let end = partitionLength; end <= samples.length; end += partitionLength) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === (1 << parameterBits) - 1) {
      const bits = reader.unsigned(5);
      while (i < end) samples[i++] = reader.signed(bits);
    }
    while (i < end) {
      const folded = (reader.unary() << parameter) | reader.unsigned(parameter);
      samples[i++] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function addPredictions(samples: Float64Array, coefficients: Int32Array, shift: number): void {
  const scale = 2 ** -shift;
  for (let i = coefficients.length; i < samples.length; i++) {
    let sum = 0;
    for (let j = 0; j < coefficients.length; j++) sum += coefficients[j] * samples[i - 1 - j];
    samples[i] += Math.floor(sum * scale);
  }
}
