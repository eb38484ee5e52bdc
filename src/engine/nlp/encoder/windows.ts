/** Word indices, with exclusive ends. The words that a window reads but does not own are context. */
export interface Window {
  readonly from: number;
  readonly to: number;
  readonly ownFrom: number;
  readonly ownTo: number;
}

export interface WindowShape {
  readonly maxTokens: number;
  /** The most context on each side of the words that a window owns. */
  readonly contextTokens: number;
}

/** Covers words with windows, so that each word is owned by exactly one. No words make one. */
export function planWindows(
  pieces: readonly (readonly number[])[],
  { maxTokens, contextTokens }: WindowShape,
): Window[] {
  /** Steps back from `index` over as many words as the context holds, but not past `limit`. */
  const backOverContext = (index: number, limit: number) => {
    let at = index;
    for (let tokens = 0; at > limit && tokens + pieces[at - 1].length <= contextTokens; at--) {
      tokens += pieces[at - 1].length;
    }
    return at;
  };
  const windows: Window[] = [];
  let ownFrom = 0;
  do {
    const from = backOverContext(ownFrom, 0);
    let to = from;
    for (let tokens = 0; to < pieces.length; to++) {
      tokens += pieces[to].length;
      if (tokens > maxTokens && to > ownFrom) break;
    }
    const ownTo = to === pieces.length ? to : backOverContext(to, ownFrom + 1);
    windows.push({ from, to, ownFrom, ownTo });
    ownFrom = ownTo;
  } while (ownFrom < pieces.length);
  return windows;
}
