import { useSyncExternalStore } from "react";
import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import { wordAt } from "../word-timeline.ts";
import { playhead } from "./take-list.ts";

function heardWord(): SpokenWord | undefined {
  const positionMs = playhead.positionMs.get();
  const words = playhead.take.get()?.state.get().words;
  return words && positionMs > 0 ? wordAt(words, positionMs) : undefined;
}

/** The word under the playhead. It renders again for each word, and not for each frame. */
export function useHeardWord(): SpokenWord | undefined {
  return useSyncExternalStore(playhead.positionMs.subscribe, heardWord);
}
