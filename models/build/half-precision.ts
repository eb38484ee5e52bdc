const EXPONENT_BIAS = 15;
const FRACTION_STEPS = 1024;
const MIN_EXPONENT = 1 - EXPONENT_BIAS;
const SIGN_BIT = 0x8000;

/** The value of a finite IEEE 754 half-precision number. */
export function fromHalf(bits: number): number {
  const exponent = (bits & ~SIGN_BIT) >> 10;
  const fraction = (bits % FRACTION_STEPS) / FRACTION_STEPS;
  const size =
    exponent === 0
      ? fraction * 2 ** MIN_EXPONENT
      : (1 + fraction) * 2 ** (exponent - EXPONENT_BIAS);
  return bits & SIGN_BIT ? -size : size;
}

/** The nearest half-precision number, for a value within ±65504. */
export function toHalf(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.max(MIN_EXPONENT, Math.floor(Math.log2(size)));
  // The leading one, and any carry from rounding, add themselves to the exponent field.
  const steps = Math.round((size / 2 ** exponent) * FRACTION_STEPS);
  return (value < 0 ? SIGN_BIT : 0) | ((exponent - MIN_EXPONENT) * FRACTION_STEPS + steps);
}
