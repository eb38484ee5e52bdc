import { useCallback, useEffect, useState } from "react";
import { errorMessage } from "../ui/error-message.ts";

export interface Answer<T> {
  /** The last answer stays while the next is awaited, so that the page does not flicker. */
  readonly value?: T;
  readonly error?: string;
  readonly isPending: boolean;
  retry(): void;
}

/**
 * Asks again, after a pause, whenever `inputs` change, and cancels the question before.
 * Without `ask` there is no question, and no answer.
 */
export function useAnswer<T>(
  ask: ((signal: AbortSignal) => Promise<T>) | undefined,
  inputs: readonly unknown[],
  pauseMs = 0,
): Answer<T> {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<Omit<Answer<T>, "retry">>({ isPending: ask !== undefined });
  // biome-ignore lint/correctness/useExhaustiveDependencies: `inputs` stand for what `ask` reads
  useEffect(() => {
    setState(({ value }) => (ask ? { value, isPending: true } : { isPending: false }));
    if (!ask) return;
    const controller = new AbortController();
    const timer = setTimeout(async () => {
      const next = await ask(controller.signal).then(
        (value) => ({ value }),
        (error) => ({ error: errorMessage(error) }),
      );
      if (!controller.signal.aborted) setState({ ...next, isPending: false });
    }, pauseMs);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [...inputs, ask === undefined, attempt, pauseMs]);
  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  return { ...state, retry };
}
