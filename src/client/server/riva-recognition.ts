import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Heard } from "../recognition/heard.ts";
import { toRecognised } from "../recognition/recognition.ts";
import { bridgeStream } from "./bridge-stream.ts";
import type { Capabilities } from "./capabilities.ts";
import { fitRequest } from "./fit-request.ts";
import { type HasWords, withProgressMarks } from "./progress-marks.ts";
import { recogniseOnServer } from "./recognise-on-server.ts";
import type { ServerBackend } from "./server-backend.ts";
import { transportOver } from "./server-transport.ts";
import { unaryStream } from "./unary-stream.ts";

/** Live recognition on a server that lacks the bridge, or Rivulet's additions to Riva's API. */
export function recogniseOnRiva(
  server: ServerBackend,
  { models, hasBridge }: Capabilities,
  asked: RecognitionConfig,
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncIterable<Heard> {
  const { config, call } = fitRequest(models, asked, "streaming", server.customModels());
  if (!hasBridge || call === "offline") return unaryStream(server.transport)(asked, audio, signal);
  const hasWords: HasWords = async (pcm, checkSignal) => {
    // Naming the stream's own model makes the two agree on what is a word.
    const request = { config: { ...asked, model: config.model }, audio: pcm };
    const { results } = await recogniseOnServer(server, request, checkSignal, "streaming");
    return results.some((result) => toRecognised(result).alternatives.length > 0);
  };
  const stream = bridgeStream(transportOver(server.fetch));
  return withProgressMarks(stream, hasWords)(config, audio, signal);
}
