import { Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { SILENCE_LIMIT_MS } from "./probe-server.ts";

/** A recognition model as a server lists it. Riva lists each for one of its two calls. */
export interface ServedModel {
  readonly name: string;
  /** It answers `StreamingRecognize`. */
  readonly isStreaming: boolean;
  /** It answers `Recognize`. */
  readonly isOffline: boolean;
  /** BCP-47 tags. Empty where the server does not say. */
  readonly languages: readonly string[];
  /** Rivulet takes the client's requests as they are, and reports its progress through silence. */
  readonly isRivulet: boolean;
}

/** Empty from Riva before 2.7, which has no such call. */
export async function listServedModels(transport: Transport): Promise<ServedModel[]> {
  const client = createClient(RivaSpeechRecognition, transport);
  try {
    const options = { timeoutMs: 2 * SILENCE_LIMIT_MS };
    const { modelConfig } = await client.getRivaSpeechRecognitionConfig({}, options);
    return modelConfig.map(({ modelName, parameters }) => toServedModel(modelName, parameters));
  } catch (error) {
    if (ConnectError.from(error).code === Code.Unimplemented) return [];
    throw error;
  }
}

export function toServedModel(
  name: string,
  parameters: Readonly<Record<string, string | undefined>>,
): ServedModel {
  const value = (key: string) => parameters[key]?.trim().toLowerCase();
  // NVIDIA's clients go by `type`. An offline pipeline may well say `streaming: True` beside it.
  const isOffline = value("type") ? value("type") === "offline" : value("offline") === "true";
  const saysNothing = !["type", "offline", "streaming"].some(value);
  const tags = `${parameters.language_code ?? ""},${parameters.languages ?? ""}`.split(/[\s,]+/);
  return {
    name,
    isStreaming: !isOffline,
    isOffline: isOffline || saysNothing,
    languages: [...new Set(tags.filter(Boolean))],
    isRivulet: "answers_for" in parameters,
  };
}
