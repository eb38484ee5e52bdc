import { useEffect, useState } from "react";
import { listModelNeeds, type ModelNeed } from "../../client/management.ts";
import { pageClient } from "../backend/page-client.ts";
import { useStatus } from "../backend/use-status.ts";

/**
 * The models that the backend in use has yet to download, or undefined while that is not known.
 * It asks again whenever `revision` changes.
 */
export function useModelNeeds(revision: unknown): readonly ModelNeed[] | undefined {
  const { kind } = useStatus().backend;
  const server = kind === "server" ? pageClient().serverTransport : undefined;
  const [needs, setNeeds] = useState<readonly ModelNeed[]>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: `revision` is only a reason to ask
  useEffect(() => {
    if (!server && kind !== "device") return setNeeds(undefined);
    const call = new AbortController();
    const asked = listModelNeeds(pageClient(), call.signal);
    void asked.catch(() => undefined).then((found) => call.signal.aborted || setNeeds(found));
    return () => call.abort();
  }, [server, kind, revision]);
  return needs;
}
