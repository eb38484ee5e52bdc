import { Preference } from "../storage/preference.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { DownloadBar, FallbackStatus } from "./lazy-parts.tsx";
import { useBackend, useBackendState, useObservable } from "./use-backend.ts";

const hasDeclinedFallback = new Preference(
  { name: "declined-fallback", version: 1, parse: Boolean },
  false,
);

/** What the backend has to ask or tell, on every page. */
export function EngineNotices() {
  const backend = useBackend();
  const { consentFor, downloads, placement } = useBackendState();
  const settingsProblem = useObservable(backend.settings.problem);
  const localProblem = useObservable(backend.local.problem);
  const fallback = useObservable(backend.fallback.state);
  const fault = "fault" in placement ? placement.fault : undefined;
  const hasDeclined = useObservable(hasDeclinedFallback);
  return (
    <>
      {consentFor && (
        <Notice
          tone="warning"
          actions={
            <>
              <Button size="small" onClick={() => backend.answerConsent(true)}>
                Allow this server
              </Button>
              <Button size="small" onClick={() => backend.answerConsent(false)}>
                Keep my own
              </Button>
            </>
          }
        >
          This link wants your audio and text sent to <strong>{consentFor}</strong>. Nothing goes
          there unless you allow it.
        </Notice>
      )}
      {settingsProblem && (
        <Notice tone="warning" onDismiss={() => backend.settings.problem.set(undefined)}>
          {settingsProblem}
        </Notice>
      )}
      {localProblem && placement.kind === "waiting" && (
        <Notice tone="warning">
          {localProblem} Your speech is kept, and Rivulet keeps trying.
        </Notice>
      )}
      {fault?.isPermanent && <Notice tone="warning">{fault.message}</Notice>}
      {fallback.kind === "missing" && fallback.needsConsent && !hasDeclined && (
        <FallbackStatus onDismiss={() => hasDeclinedFallback.set(true)} />
      )}
      {downloads.length > 0 && (
        <div className="engine-downloads">
          {downloads.map((download) => (
            <DownloadBar key={download.id} {...download} />
          ))}
        </div>
      )}
    </>
  );
}
