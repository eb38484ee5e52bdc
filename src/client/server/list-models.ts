import { createClient, type Transport } from "@connectrpc/connect";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";

/** The names of a server's recognition models. Riva before 2.7 refuses the call. */
export async function listModels(transport: Transport): Promise<string[]> {
  const client = createClient(RivaSpeechRecognition, transport);
  const { modelConfig } = await client.getRivaSpeechRecognitionConfig({});
  return [...new Set(modelConfig.map((config) => config.modelName))];
}
