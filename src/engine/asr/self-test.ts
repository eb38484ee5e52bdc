/** What a recogniser's `probe` gave on the CPU, when the model was built. */
export const SELF_TEST_FILE = "self-test.json";

/** Two devices' 8-bit products can move a probability by nearly this much. */
const TOLERANCE = 0.15;

export function passesSelfTest(found: readonly number[], expected: readonly number[]): boolean {
  const isClose = (probability: number, i: number) => Math.abs(probability - found[i]) < TOLERANCE;
  return found.length === expected.length && expected.every(isClose);
}
