import { useEffect, useState } from "react";
import type { ModelIndex } from "../../../../models/catalog/model-index.ts";
import { readModelIndex } from "../../../client/management.ts";
import { useObservable } from "../../../react/index.ts";
import { pageClient } from "../../backend/page-client.ts";
import { useSettings, useStatus } from "../../backend/use-status.ts";
import { type FinalModelOffer, finalModel, offerFor } from "./final-model.ts";

export function useFinalModelOffer(): FinalModelOffer | undefined {
  const { backend } = useStatus();
  const { model } = useSettings();
  const ready = useObservable(finalModel);
  const [index, setIndex] = useState<ModelIndex>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: each may change what the site has
  useEffect(() => {
    void readModelIndex(pageClient()).then((found) => found && setIndex(found));
  }, [ready, backend.kind]);
  // Only the page's own site says what it has.
  const isOwnServer = backend.kind === "server" && backend.address.startsWith(location.origin);
  if (!index || !(isOwnServer || backend.kind === "device")) return undefined;
  return offerFor(index, isOwnServer ? "server" : "device", model);
}
