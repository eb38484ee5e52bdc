/** What can be logged of an error. Its message may quote a request, and so is no part of it. */
export interface ErrorTrace {
  /** The error's class, with Node's code if it has one. */
  readonly error: string;
  readonly stack: readonly string[];
}

/** Stands as the cause of an error that was thrown in another thread. */
export class RemoteCause {
  constructor(readonly trace: ErrorTrace) {}
}

/** Traces the first error of a chain of causes. */
export function traceOf(thrown: unknown): ErrorTrace {
  if (thrown instanceof RemoteCause) return thrown.trace;
  if (!(thrown instanceof Error)) return { error: typeof thrown, stack: [] };
  const { name, message, cause, stack = "" } = thrown;
  if (cause instanceof Error || cause instanceof RemoteCause) return traceOf(cause);
  const { code } = thrown as { code?: unknown };
  // A message of several lines could pass for frames.
  const lines = stack.replace(message, "").split("\n");
  return {
    error: typeof code === "string" ? `${name} ${code}` : name,
    stack: lines.filter((line) => /^\s+at /.test(line)).map((line) => line.trim()),
  };
}
