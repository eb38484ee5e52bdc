import { useCallback, useEffect } from "react";
import { listServerModels, storeModels } from "../../../client/management.ts";
import { useObservable } from "../../../react/index.ts";
import { pageClient } from "../../backend/page-client.ts";
import { ModelDownload } from "../../downloads/model-download.tsx";
import { agreedPlace, comingFinalModel, type FinalModelOffer, finalModel } from "./final-model.ts";

/** Brings the offered model to where it runs, and has it write the finals while this is shown. */
export function FinalModelDownload({ offer: { entry, place } }: { offer: FinalModelOffer }) {
  const client = pageClient();
  const isAgreed = useObservable(agreedPlace) === place;
  const prepare = useCallback(
    async (download: () => Promise<unknown>, signal: AbortSignal) => {
      const server = place === "server" ? client.serverTransport : undefined;
      // With an upstream, the server has other models than its site.
      if (server && !(await listServerModels(server)).includes(entry.id)) {
        throw new Error(`This server does not offer ${entry.title}.`);
      }
      await download();
      if (place === "device") await storeModels(client, [entry.id], signal);
      if (!signal.aborted) finalModel.set(entry.id);
    },
    [client, entry, place],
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
