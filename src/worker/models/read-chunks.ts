/** A download that brings nothing for this long has hung. */
const STALL_MS = 20_000;

/**
 * The bytes of a file from `offset` on, from a host with or without ranges. Errors have a message
 * that can follow a colon.
 */
export async function* readChunks(
  url: string,
  offset: number,
  signal?: AbortSignal,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  const request = new AbortController();
  const orGiveUp = async <T>(step: Promise<T>): Promise<T> => {
    const timer = setTimeout(() => request.abort(), STALL_MS);
    try {
      return await step;
    } catch (cause) {
      signal?.throwIfAborted();
      throw new Error("its site cannot be reached", { cause });
    } finally {
      clearTimeout(timer);
    }
  };
  try {
    const response = await orGiveUp(
      fetch(url, {
        headers: offset > 0 ? { range: `bytes=${offset}-` } : {},
        // The caller stores the file, so the browser's cache would only hold a second copy.
        cache: "no-store",
        signal: AbortSignal.any(signal ? [signal, request.signal] : [request.signal]),
      }),
    );
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    const reader = response.body.getReader();
    for (let skip = response.status === 206 ? 0 : offset; ; ) {
      const { done, value } = await orGiveUp(reader.read());
      if (done) return;
      if (skip < value.length) yield value.subarray(skip);
      skip = Math.max(0, skip - value.length);
    }
  } finally {
    request.abort();
  }
}
