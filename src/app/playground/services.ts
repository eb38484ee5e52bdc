import { createClient } from "@connectrpc/connect";
import { useMemo } from "react";
import { DownloadGate } from "../../client/management.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { pageClient } from "../backend/page-client.ts";

/** For the intent model, which the whole workbench waits for. */
export const intentGate = new DownloadGate(pageClient());

/** `language` runs wherever the settings say. The trainer is always in this browser. */
export function useServices() {
  return useMemo(
    () => ({
      language: createClient(RivaLanguageUnderstanding, intentGate.transport),
      trainer: createClient(DomainTrainer, pageClient().deviceTransport),
    }),
    [],
  );
}
