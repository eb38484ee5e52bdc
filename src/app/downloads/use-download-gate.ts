import { useState } from "react";
import { DownloadGate } from "../../client/downloads/download-gate.ts";
import { useBackend } from "../engine/use-backend.ts";

/** A gate for this component's own calls. Show it with `DownloadNotice`. */
export function useDownloadGate(): DownloadGate {
  const backend = useBackend();
  return useState(() => new DownloadGate(backend))[0];
}
