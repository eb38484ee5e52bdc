import { useEffect, useMemo, useRef } from "react";
import type { DictationOptions, RivuletClient } from "../client/index.ts";
import { DictationRuns, type DictationSnapshot } from "./dictation-runs.ts";
import { useObservable } from "./use-observable.ts";

/** A component's dictation. The functions never change, and may be passed on as handlers. */
export interface Dictation extends DictationSnapshot {
  /** Opens the microphone. The text goes on from where the last run left it. */
  start(): void;
  /** Closes the microphone. The last words still arrive. */
  stop(): void;
  /** Empties the text. A run that is under way goes on. */
  clear(): void;
}

/**
 * Dictation as state. The handlers among `options` are always the latest, and `recognition` takes
 * effect between utterances. Unmounting stops the microphone.
 */
export function useDictation(client: RivuletClient, options: DictationOptions = {}): Dictation {
  const latest = useRef(options);
  const runs = useMemo(() => new DictationRuns(client, () => latest.current), [client]);
  useEffect(() => {
    latest.current = options;
    runs.followOptions();
  });
  useEffect(() => runs.stop, [runs]);
  const { start, stop, clear } = runs;
  return { ...useObservable(runs.snapshot), start, stop, clear };
}
