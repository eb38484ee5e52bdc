import { Mic, Square } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { DictationSession, type DictationState } from "../../../client/index.ts";
import { pageClient } from "../../backend/page-client.ts";
import { IconButton } from "../../ui/button.tsx";
import { report } from "../report.ts";

/** Listens for one utterance, and gives its text as it grows. */
export function SpeakButton({ onText }: { onText: (text: string) => void }) {
  const session = useRef<DictationSession>(undefined);
  const [state, setState] = useState<DictationState["kind"]>("ended");
  useEffect(() => () => void session.current?.cancel(), []);

  function listen() {
    const started = new DictationSession(pageClient(), {
      onInterim: (text) => text && onText(text),
      onFinal({ text }) {
        if (text.trim() === "") return;
        onText(text.trim());
        void started.cancel();
      },
    });
    started.state.subscribe(() => {
      const now = started.state.get();
      setState(now.kind);
      if (now.kind === "ended" && now.problem) {
        report.set({ tone: "error", message: now.problem.message });
      }
    });
    session.current = started;
    setState("starting");
  }

  if (state === "ended")
    return <IconButton icon={Mic} variant="plain" label="Speak" onClick={listen} />;
  return (
    <IconButton
      icon={Square}
      variant="primary"
      label="Stop listening"
      busy={state !== "listening"}
      onClick={() => (state === "listening" ? session.current?.stop() : session.current?.cancel())}
    />
  );
}
