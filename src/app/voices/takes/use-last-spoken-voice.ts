import { useSyncExternalStore } from "react";
import { useObservable } from "../../../react/index.ts";
import { takes } from "./take-list.ts";

const never = () => () => {};

/** The name of the newest take's voice, from its first audio on. By then its model is downloaded. */
export function useLastSpokenVoice(): string | undefined {
  const take = useObservable(takes).at(0);
  return useSyncExternalStore(take?.state.subscribe ?? never, () =>
    take?.state.get().durationMs ? take.plan.voice.name : undefined,
  );
}
