export type OnClose = (close: () => unknown) => void;

/** Runs `use`, and then whatever it handed to `onClose`, the last first. */
export async function closing<T>(use: (onClose: OnClose) => Promise<T>): Promise<T> {
  const closers: (() => unknown)[] = [];
  try {
    return await use((close) => closers.unshift(close));
  } finally {
    for (const close of closers) await close();
  }
}
