import { useEffect, useState } from "react";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { megabytes } from "./download-bar.tsx";
import { useBackend, useBackendState, useSettings } from "./use-backend.ts";

const loadModels = () => import("../../client/local/offline-models.ts");

/** Offers the in-browser model while the server, which it comes from, is still there. */
export function FallbackOffer({ onDismiss }: { onDismiss?: () => void }) {
  const { local } = useBackend();
  const { engine, model } = useSettings();
  const { placement, downloads } = useBackendState();
  const [missing, setMissing] = useState<readonly ModelEntry[]>([]);
  const [problem, setProblem] = useState<string>();
  const isRelevant = engine === "auto" && placement.kind === "server" && downloads.length === 0;

  useEffect(() => {
    setMissing([]);
    if (!isRelevant) return;
    loadModels()
      .then(({ missingForDictation }) => missingForDictation(local, model))
      // An engine that cannot even list its models has nothing to offer.
      .then(setMissing, () => {});
  }, [local, model, isRelevant]);

  if (!isRelevant || missing.length === 0) return null;
  const bytes = missing.reduce((sum, entry) => sum + entry.approximateBytes, 0);
  const fetchAll = async () =>
    (await loadModels()).fetchModels(local, missing).then(
      () => setProblem(undefined),
      (error) => setProblem(errorMessage(error)),
    );
  return (
    <Notice
      tone={problem ? "warning" : "info"}
      onDismiss={onDismiss}
      actions={
        <Button size="small" onClick={fetchAll}>
          Fetch the fallback ({megabytes(bytes)})
        </Button>
      }
    >
      {problem ?? "With a model on this device, dictation goes on when the server goes away."}
    </Notice>
  );
}
