import { useEffect, useState } from "react";
import { useBackend, useBackendState } from "../engine/use-backend.ts";
import { errorMessage } from "../ui/error-message.ts";
import { listVoices, type Voice } from "./voice-list.ts";

export type VoiceListing =
  | { kind: "loading" }
  | { kind: "ready"; voices: Voice[] }
  | { kind: "failed"; reason: string; retry: () => void };

/** The voices of the backend in use. They are listed again when work moves to another one. */
export function useVoices(): VoiceListing {
  const backend = useBackend();
  const { placement } = useBackendState();
  const source = placement.kind === "server" ? placement.address : placement.kind;
  const [listing, setListing] = useState<VoiceListing>({ kind: "loading" });
  useEffect(() => {
    if (source === "checking") return;
    const call = new AbortController();
    const show = (next: VoiceListing) => call.signal.aborted || setListing(next);
    const list = () => {
      show({ kind: "loading" });
      // Asked directly, so that a server that cannot list does not show this device's voices.
      listVoices(backend.usableServer?.transport ?? backend.transport, call.signal).then(
        (voices) => show({ kind: "ready", voices }),
        (error) => show({ kind: "failed", reason: errorMessage(error), retry: list }),
      );
    };
    list();
    return () => call.abort();
  }, [backend, source]);
  return listing;
}
