import { useEffect, useState } from "react";
import { useBackend, useBackendState } from "../engine/use-backend.ts";
import { errorMessage } from "../ui/error-message.ts";
import { listVoices, type Voice } from "./voice-list.ts";

export type VoiceListing =
  { kind: "loading" } | { kind: "ready"; voices: Voice[] } | { kind: "failed"; reason: string };

/** The voices of the backend in use. They are listed again when work moves to another one. */
export function useVoices(): VoiceListing {
  const backend = useBackend();
  const { placement } = useBackendState();
  const source = placement.kind === "server" ? placement.address : placement.kind;
  const [listing, setListing] = useState<VoiceListing>({ kind: "loading" });
  useEffect(() => {
    if (source === "checking") return;
    const call = new AbortController();
    // Asked directly, since a server that cannot list must not show this device's voices as its own.
    listVoices(backend.usableServer?.transport ?? backend.transport, call.signal).then(
      (voices) => call.signal.aborted || setListing({ kind: "ready", voices }),
      (error) => call.signal.aborted || setListing({ kind: "failed", reason: errorMessage(error) }),
    );
    return () => call.abort();
  }, [backend, source]);
  return listing;
}
