import { useState } from "react";
import { DownloadGate } from "../../client/management.ts";
import { pageClient } from "../backend/page-client.ts";

/** A gate for this component's own calls. Show it with `DownloadNotice`. */
export function useDownloadGate(): DownloadGate {
  return useState(() => new DownloadGate(pageClient()))[0];
}
