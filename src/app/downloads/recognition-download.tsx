import { lazy, Suspense } from "react";
import { findModel } from "../../../models/catalog/catalog.ts";
import { knownModels } from "../../client/known-models.ts";
import { useBackendState, useObservable, useSettings } from "../engine/use-backend.ts";

// Connect stays off the first screen.
const ModelDownload = lazy(async () => ({
  default: (await import("./model-download.tsx")).ModelDownload,
}));

/** The download of a recognition model that the user has chosen. A server starts with its default. */
export function RecognitionDownload() {
  const id = findModel(useSettings().model, useObservable(knownModels))?.id;
  const { kind } = useBackendState().placement;
  if (!id || (kind !== "server" && kind !== "local")) return null;
  return (
    <Suspense>
      <ModelDownload key={`${kind} ${id}`} id={id} />
    </Suspense>
  );
}
