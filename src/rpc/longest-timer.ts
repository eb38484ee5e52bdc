/** Timers take a signed 32-bit delay, and fire at once when given more. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
