import { useEffect } from "react";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { DownloadBar, megabytes } from "./download-bar.tsx";
import { useBackend, useBackendState, useObservable } from "./use-backend.ts";

/** Says whether dictation would go on without the server, and offers the download if not. */
export function FallbackStatus({ onDismiss }: { onDismiss?: () => void }) {
  const backend = useBackend();
  const { placement } = useBackendState();
  const downloads = useObservable(backend.local.downloads);
  const state = useObservable(backend.fallback.state);
  const isRelevant = backend.isFallingBack && placement.kind === "server";

  useEffect(() => {
    if (isRelevant) void backend.fallback.refresh();
  }, [backend, isRelevant]);

  if (!isRelevant) return null;
  const fetchButton = (label: string) => (
    <Button size="small" onClick={() => void backend.fallback.accept()}>
      {label}
    </Button>
  );
  switch (state.kind) {
    case "unknown":
      return null;
    case "ready":
      return <Notice tone="success">If the server goes away, dictation goes on here.</Notice>;
    case "fetching":
      return downloads
        .filter(({ id }) => state.ids.includes(id))
        .map((download) => <DownloadBar key={download.id} {...download} />);
    case "failed":
      return (
        <Notice tone="warning" actions={fetchButton("Try again")}>
          There is no fallback on this device. {state.reason}
        </Notice>
      );
    case "missing":
      return (
        <Notice
          onDismiss={onDismiss}
          actions={fetchButton(`Fetch the fallback (${megabytes(state.bytes)})`)}
        >
          With a model on this device, dictation goes on when the server goes away.{" "}
          {state.needsConsent
            ? "Your connection is metered or saving data, so it has not been fetched."
            : "It is fetched when you dictate."}
        </Notice>
      );
  }
}
