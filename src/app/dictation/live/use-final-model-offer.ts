import { useEffect, useState } from "react";
import type { ModelIndex } from "../../../../models/catalog/model-index.ts";
import { readSiteIndex } from "../../../client/known-models.ts";
import { useBackendState, useObservable, useSettings } from "../../engine/use-backend.ts";
import { type FinalModelOffer, finalModel, offerFor } from "./final-model.ts";

export function useFinalModelOffer(): FinalModelOffer | undefined {
  const { placement } = useBackendState();
  const { model } = useSettings();
  const ready = useObservable(finalModel);
  const [index, setIndex] = useState<ModelIndex>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: each may change what the site has
  useEffect(() => {
    void readSiteIndex().then((found) => found && setIndex(found));
  }, [ready, placement.kind]);
  // Only the page's own site says what it has.
  const isOwnServer = placement.kind === "server" && placement.address.startsWith(location.origin);
  if (!index || !(isOwnServer || placement.kind === "local")) return undefined;
  return offerFor(index, isOwnServer ? "server" : "local", model);
}
