import { useCallback, useEffect, useRef, useState } from "react";

interface TaskState {
  readonly isRunning: boolean;
  readonly error?: Error;
}

/** One piece of work at a time. A new one cancels the last, and so does unmounting. */
export function useTask() {
  const [state, setState] = useState<TaskState>({ isRunning: false });
  const current = useRef<AbortController>(undefined);
  const cancel = useCallback(() => {
    current.current?.abort();
    setState({ isRunning: false });
  }, []);
  const run = useCallback(async (work: (signal: AbortSignal) => Promise<void>) => {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    setState({ isRunning: true });
    const error = await work(signal).then(
      () => undefined,
      (thrown: Error) => thrown,
    );
    if (!signal.aborted) setState({ isRunning: false, error });
  }, []);
  useEffect(() => cancel, [cancel]);
  return { ...state, run, cancel };
}
