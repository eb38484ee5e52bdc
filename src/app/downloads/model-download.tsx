import { useEffect, useState } from "react";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { DownloadNotice } from "./download-notice.tsx";
import { useDownloadGate } from "./use-download-gate.ts";

/** Gets a model ready for calls that pass no gate, such as live recognition, and shows the wait. */
export function ModelDownload({ id }: { id: string }) {
  const gate = useDownloadGate();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    if (fault) return;
    const shown = new AbortController();
    gate
      .open([id], shown.signal)
      .catch((error) => shown.signal.aborted || setFault(errorMessage(error)));
    return () => shown.abort();
  }, [gate, id, fault]);
  if (!fault) return <DownloadNotice gate={gate} />;
  const retry = (
    <Button size="small" onClick={() => setFault(undefined)}>
      Try again
    </Button>
  );
  return (
    <Notice tone="error" actions={retry}>
      {fault}
    </Notice>
  );
}
