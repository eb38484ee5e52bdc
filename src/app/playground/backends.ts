import { createClient } from "@connectrpc/connect";
import { useMemo } from "react";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { DomainTrainer } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { useBackend } from "../engine/use-backend.ts";

/** `language` runs wherever the settings say. The trainer is always in this browser. */
export function useBackends() {
  const backend = useBackend();
  return useMemo(
    () => ({
      language: createClient(RivaLanguageUnderstanding, backend.transport),
      trainer: createClient(DomainTrainer, backend.localTransport),
    }),
    [backend],
  );
}
