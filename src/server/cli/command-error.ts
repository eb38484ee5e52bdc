/** What the process's exit code tells a script. */
export const EXIT_CODES = {
  failed: 1,
  /** A flag, an argument or an input is wrong. */
  usage: 2,
  modelUnavailable: 3,
  cannotListen: 4,
} as const;

/** Ends a command with one line on standard error. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly kind: keyof typeof EXIT_CODES = "usage",
  ) {
    super(message);
  }
}
