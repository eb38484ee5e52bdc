import { useCallback } from "react";
import { type RivuletClient, type SynthesisOptions, speak } from "../client/index.ts";
import { useTask } from "./use-task.ts";

export interface Speech {
  /** Ends what is being said, and says this. It never rejects: a failure becomes `error`. */
  speak(text: string, options?: Omit<SynthesisOptions, "signal">): Promise<void>;
  stop(): void;
  /** True from `speak` until the last sample has been heard. */
  readonly isSpeaking: boolean;
  readonly error?: Error;
}

/** Speech from the loudspeaker. Unmounting stops it. */
export function useSpeech(client: RivuletClient): Speech {
  const { run, cancel, isRunning, error } = useTask();
  const say = useCallback<Speech["speak"]>(
    (text, options) => run((signal) => speak(client, text, { ...options, signal })),
    [client, run],
  );
  return { speak: say, stop: cancel, isSpeaking: isRunning, error };
}
