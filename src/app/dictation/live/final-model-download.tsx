import { useCallback, useEffect } from "react";
import { fetchModels } from "../../../client/local/offline-models.ts";
import { listModels } from "../../../client/server/list-models.ts";
import { ModelDownload } from "../../downloads/model-download.tsx";
import { useBackend, useObservable } from "../../engine/use-backend.ts";
import { agreedPlace, comingFinalModel, type FinalModelOffer, finalModel } from "./final-model.ts";

/** Brings the offered model to where it runs, and has it write the finals while this is shown. */
export function FinalModelDownload({ offer: { entry, place } }: { offer: FinalModelOffer }) {
  const backend = useBackend();
  const isAgreed = useObservable(agreedPlace) === place;
  const prepare = useCallback(
    async (download: () => Promise<unknown>, signal: AbortSignal) => {
      const server = place === "server" ? backend.usableServer : undefined;
      // With an upstream, the server has other models than its site.
      if (server && !(await listModels(server.transport)).includes(entry.id)) {
        throw new Error(`This server does not offer ${entry.title}.`);
      }
      await download();
      if (place === "local") await fetchModels(backend.local, [entry], signal);
      if (!signal.aborted) finalModel.set(entry.id);
    },
    [backend, entry, place],
  );
  useEffect(() => {
    comingFinalModel.set(entry.id);
    return () => {
      comingFinalModel.set(undefined);
      finalModel.set(undefined);
    };
  }, [entry.id]);
  const isReady = useObservable(finalModel) === entry.id;
  return (
    <>
      <ModelDownload id={entry.id} isAgreed={isAgreed} around={prepare} />
      <span className="muted" role="status">
        {isReady && `${entry.title} writes each finished sentence.`}
      </span>
    </>
  );
}
