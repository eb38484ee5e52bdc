/**
 * Keeps the screen on until `signal` aborts, since a device that sleeps takes the microphone away.
 * A browser may refuse, as on a low battery, and dictation goes on all the same.
 */
export function holdWakeLock(signal: AbortSignal): void {
  const request = async () => {
    if (document.visibilityState !== "visible") return;
    const lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
    const release = () => void lock?.release();
    if (signal.aborted) release();
    else signal.addEventListener("abort", release);
  };
  // A browser releases the lock whenever the page is hidden.
  document.addEventListener("visibilitychange", request, { signal });
  void request();
}
