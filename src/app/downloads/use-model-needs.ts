import { useEffect, useState } from "react";
import type { ModelNeed } from "../../client/downloads/download-size.ts";
import { needsOfDevice, needsOfServer } from "../../client/downloads/model-needs.ts";
import { useBackend, useBackendState } from "../engine/use-backend.ts";

/**
 * The models that the backend in use has yet to download, or undefined while that is not known.
 * It asks again whenever `revision` changes.
 */
export function useModelNeeds(revision: unknown): readonly ModelNeed[] | undefined {
  const backend = useBackend();
  const { kind } = useBackendState().placement;
  const server = kind === "server" ? backend.usableServer : undefined;
  const [needs, setNeeds] = useState<readonly ModelNeed[]>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: `revision` is only a reason to ask
  useEffect(() => {
    if (!server && kind !== "local") return setNeeds(undefined);
    const call = new AbortController();
    const asked = server
      ? needsOfServer(server.transport, call.signal)
      : needsOfDevice(backend.local, call.signal);
    void asked.catch(() => undefined).then((found) => call.signal.aborted || setNeeds(found));
    return () => call.abort();
  }, [backend, server, kind, revision]);
  return needs;
}
