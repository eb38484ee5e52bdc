import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Heard } from "../recognition/heard.ts";
import { toRecognised } from "../recognition/recognition.ts";
import { bridgeStream } from "./bridge-stream.ts";
import { fitRequest } from "./fit-request.ts";
import { type HasWords, withOwnMarks, withProgressMarks } from "./progress-marks.ts";
import { recogniseOnServer } from "./recognise-on-server.ts";
import type { ServerBackend } from "./server-backend.ts";
import { transportOver } from "./server-transport.ts";
import { unaryStream } from "./unary-stream.ts";

/** Recognises live audio in the best way that this server allows. */
export async function* recogniseLive(
  server: ServerBackend,
  asked: RecognitionConfig,
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncIterable<Heard> {
  const { models, hasBridge } = await server.capabilities();
  const { config, call } = fitRequest(models, asked, "streaming", server.customModels());
  if (!hasBridge || call === "offline") {
    return yield* unaryStream(server.transport)(asked, audio, signal);
  }
  const stream = bridgeStream(transportOver(server.fetch));
  const hasWords: HasWords = async (pcm, checkSignal) => {
    // Naming the stream's own model makes the two agree on what is a word.
    const request = { config: { ...asked, model: config.model }, audio: pcm };
    const { results } = await recogniseOnServer(server, request, checkSignal, "streaming");
    return results.some((result) => toRecognised(result).alternatives.length > 0);
  };
  const isRivulet = models.some((model) => model.isRivulet);
  const marked = isRivulet ? withOwnMarks(stream) : withProgressMarks(stream, hasWords);
  yield* marked(config, audio, signal);
}
