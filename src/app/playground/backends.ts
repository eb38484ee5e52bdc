import { createClient } from "@connectrpc/connect";
import { useMemo } from "react";
import { DownloadGate } from "../../client/downloads/download-gate.ts";
import { pageBackend } from "../../client/page-backend.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { useBackend } from "../engine/use-backend.ts";

/** For the intent model, which the whole workbench waits for. */
export const intentGate = new DownloadGate(pageBackend());

/** `language` runs wherever the settings say. The trainer is always in this browser. */
export function useBackends() {
  const backend = useBackend();
  return useMemo(
    () => ({
      language: createClient(RivaLanguageUnderstanding, intentGate.transport),
      trainer: createClient(DomainTrainer, backend.localTransport),
    }),
    [backend],
  );
}
