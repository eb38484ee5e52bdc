import { deviceOf, fallbackOf } from "../../client/management.ts";
import { useObservable } from "../../react/index.ts";
import { Preference } from "../storage/preference.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { DownloadBar, FallbackStatus } from "./lazy-parts.tsx";
import { linkedServer, pageClient, pageSettings } from "./page-client.ts";
import { useStatus } from "./use-status.ts";

const hasDeclinedFallback = new Preference(
  { name: "declined-fallback", version: 1, parse: Boolean },
  false,
);

/** What the backend has to ask or tell, on every page. */
export function BackendNotices() {
  const consentFor = useObservable(linkedServer().consentFor);
  const { downloads, backend } = useStatus();
  const settingsProblem = useObservable(pageSettings().problem);
  const deviceProblem = useObservable(deviceOf(pageClient()).problem);
  const fallback = useObservable(fallbackOf(pageClient()).state);
  const fault = "fault" in backend ? backend.fault : undefined;
  const hasDeclined = useObservable(hasDeclinedFallback);
  return (
    <>
      {consentFor && (
        <Notice
          tone="warning"
          actions={
            <>
              <Button size="small" onClick={() => linkedServer().answerConsent(true)}>
                Allow this server
              </Button>
              <Button size="small" onClick={() => linkedServer().answerConsent(false)}>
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
        <Notice tone="warning" onDismiss={() => pageSettings().problem.set(undefined)}>
          {settingsProblem}
        </Notice>
      )}
      {deviceProblem && backend.kind === "waiting" && (
        <Notice tone="warning">
          {deviceProblem} Your speech is kept, and Rivulet keeps trying.
        </Notice>
      )}
      {fault?.isPermanent && <Notice tone="warning">{fault.message}</Notice>}
      {fallback.kind === "missing" && fallback.needsConsent && !hasDeclined && (
        <FallbackStatus onDismiss={() => hasDeclinedFallback.set(true)} />
      )}
      {downloads.length > 0 && (
        <div className="backend-downloads">
          {downloads.map((download) => (
            <DownloadBar key={download.id} {...download} />
          ))}
        </div>
      )}
    </>
  );
}
