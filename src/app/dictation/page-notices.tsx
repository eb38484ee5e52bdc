import { useSyncExternalStore } from "react";
import { useObservable } from "../../react/index.ts";
import { RecognitionDownload } from "../downloads/recognition-download.tsx";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { Progress } from "../ui/progress.tsx";
import type { OpenDocument } from "./documents/open-document.ts";
import { recoveringMs } from "./live/recovery.ts";
import { announcements, notices, notify } from "./notices.ts";
import { transcription } from "./recording/transcription.ts";

function clock(ms: number): string {
  return new Date(ms)
    .toISOString()
    .slice(11, 19)
    .replace(/^00:/, "")
    .replace(/^0(?=\d)/, "");
}

function TranscriptionProgress() {
  const running = useObservable(transcription);
  if (!running) return null;
  const { name, progress, cancel } = running;
  return (
    <div className="transcription">
      <Progress
        label={`Transcribing ${name}`}
        value={progress?.doneMs ? progress.doneMs / progress.durationMs : undefined}
        detail={progress && `${clock(progress.doneMs)} of ${clock(progress.durationMs)}`}
      />
      <Button size="small" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}

export function PageNotices({ document }: { document: OpenDocument }) {
  const shown = useObservable(notices);
  const recovering = useObservable(recoveringMs);
  const saveFault = useSyncExternalStore(document.saveState.subscribe, () => {
    const state = document.saveState.get();
    return state.kind === "failed" ? errorMessage(state.error) : undefined;
  });
  return (
    <div className="page-notices">
      {saveFault !== undefined && (
        <Notice
          tone="error"
          actions={
            <Button size="small" onClick={() => document.save()}>
              Try again
            </Button>
          }
        >
          <strong>Your latest text is not saved.</strong> {saveFault} Keep this tab open, or export
          the document.
        </Notice>
      )}
      {Object.entries(shown).map(([source, { tone, message, action }]) => (
        <Notice
          key={source}
          tone={tone}
          actions={
            action && (
              <Button size="small" onClick={action.run}>
                {action.label}
              </Button>
            )
          }
          onDismiss={() => notify(source, undefined)}
        >
          {message}
        </Notice>
      ))}
      {recovering !== undefined && (
        <Progress label="Transcribing speech that had no text yet" detail={clock(recovering)} />
      )}
      <RecognitionDownload />
      <TranscriptionProgress />
    </div>
  );
}

export function Announcer() {
  return (
    <div className="visually-hidden" role="log" aria-live="polite" aria-label="Announcements">
      {useObservable(announcements).map(({ id, text }) => (
        <p key={id}>{text}</p>
      ))}
    </div>
  );
}
