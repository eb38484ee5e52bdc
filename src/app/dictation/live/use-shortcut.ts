import { useEffect } from "react";
import type { OpenDocument } from "../documents/open-document.ts";
import { dictationOptions } from "../preferences.ts";
import { dictation, isMicrophoneOn, startDictation, stopDictation } from "./dictation.ts";

export const SHORTCUT = "Ctrl+Shift+Space";

export function toggleDictation(document: OpenDocument): void {
  if (isMicrophoneOn(dictation.get())) stopDictation();
  else void startDictation(document);
}

/** The shortcut starts and stops dictation, or under push-to-talk dictates while it is held. */
export function useShortcut(document: OpenDocument): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let isHeld = false;
    const release = () => {
      if (isHeld) stopDictation();
      isHeld = false;
    };
    addEventListener(
      "keydown",
      (event) => {
        // A held Space must not type once Ctrl or Shift has been let go.
        if (event.code !== "Space" || !(isHeld || (event.ctrlKey && event.shiftKey))) return;
        event.preventDefault();
        if (event.repeat) return;
        isHeld = dictationOptions.get().pushToTalk;
        if (isHeld) void startDictation(document);
        else toggleDictation(document);
      },
      options,
    );
    addEventListener("keyup", (event) => event.code === "Space" && release(), options);
    // The key's release goes to whichever window has the focus by then.
    addEventListener("blur", release, { signal: listening.signal });
    return () => listening.abort();
  }, [document]);
}
